import { useState, type ReactNode } from "react";
import { Combobox, type Option } from "./combobox";

interface PickerProps {
  label: string;
  placeholder: string;
  optionsFor: (text: string) => Option[];
  ifNone: string;
  onText?: (text: string) => void;
}

/** The body of a dialog that asks for one of many things. */
export function Picker({ optionsFor, ifNone, onText, ...input }: PickerProps): ReactNode {
  const [text, setText] = useState("");
  const options = optionsFor(text.trimStart());
  return (
    <div>
      <Combobox
        inline
        {...input}
        className="field"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          onText?.(target.value);
        }}
        options={options}
      />
      {options.length === 0 && <p className="pt-4 text-center text-muted">{ifNone}</p>}
    </div>
  );
}
