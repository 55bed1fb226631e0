site:
  description: One building, or a group of them run as one
  children:
    floor: { description: One storey }
    room: { description: A space with walls around it }
    zone: { description: Spaces that are controlled together }
equip:
  description: A physical asset that is monitored or controlled
  synonyms: [equipment]
  children:
    hvac:
      description: "Equipment that heats, cools or ventilates"
      children:
        ahu: { description: Conditions air and moves it into ducts, synonyms: [air handler] }
        vav: { description: Throttles the air that one zone gets, synonyms: [terminal box] }
        boiler: { description: Heats water or makes steam }
        chiller: { description: Takes heat out of water }
        heatPump: { description: Moves heat in either direction, synonyms: [heat pump] }
        fan: { description: Moves air, alsoUnder: [equip > motor] }
        pump: { description: Moves a liquid, alsoUnder: [equip > motor] }
    motor: { description: Turns electricity into motion }
    actuator:
      description: Opens or closes something on command
      children:
        damper: { description: Regulates a flow of air }
        valve: { description: Regulates a flow of liquid or steam }
    meter:
      description: Measures what is used
      children:
        elecMeter: { description: Measures electricity, synonyms: [power meter] }
        gasMeter: { description: Measures fuel gas }
        waterMeter: { description: Measures water }
    luminaire: { description: A light fitting, synonyms: [light] }
point:
  description: One value that changes over time
  children:
    sensor: { description: A value that is measured }
    cmd: { description: A value that is sent to equipment, synonyms: [command] }
    sp: { description: The value that a controller aims for, synonyms: [setpoint] }
quantity:
  description: What a point is a value of
  children:
    temp: { description: How warm something is, synonyms: [temperature] }
    humidity: { description: How much water the air holds }
    pressure: { description: Force on an area }
    flow: { description: Volume in a time }
    power: { description: Energy in a time }
    co2: { description: Carbon dioxide in the air }
