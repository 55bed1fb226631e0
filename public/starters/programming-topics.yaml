languages:
  description: Programming languages, and what belongs to only one of them
  children:
    C: { description: The systems language under most others }
    Go: { description: A compiled language for servers and tools, synonyms: [golang] }
    JavaScript:
      description: The language of browsers
      synonyms: [js, ECMAScript]
      alsoUnder: [web]
      children:
        TypeScript: { description: JavaScript with static types, synonyms: [ts] }
        Node.js: { description: JavaScript outside the browser, synonyms: [node] }
    Python: { description: A language for scripts and for data work, synonyms: [py] }
    Ruby:
      description: A dynamic language of objects and blocks
      synonyms: [rb]
      children:
        Rails: { description: Ruby's best-known web framework, alsoUnder: [web] }
    Rust: { description: A systems language that checks ownership at compile time }
    SQL: { description: The query language of relational databases, alsoUnder: [data > databases] }
web:
  description: Building for browsers
  children:
    accessibility: { description: Making pages that everyone can use, synonyms: [a11y] }
    CSS: { description: Layout and style }
    HTTP: { description: The protocol with its caching and its APIs }
data:
  description: Storing information and learning from it
  children:
    databases:
      description: Systems that store and query data
      children:
        PostgreSQL: { description: An open-source relational database, synonyms: [Postgres] }
        SQLite: { description: A database in one file }
    machine learning: { description: Programs fitted to examples, synonyms: [ML] }
    visualisation: { description: Showing data as pictures, synonyms: [dataviz] }
practice:
  description: How software gets made well
  children:
    architecture: { description: The parts of a system and the lines between them }
    performance: { description: Measuring and saving time or memory }
    security: { description: Keeping systems and their users from harm }
    testing: { description: Showing that code does what it should }
    version control: { description: Keeping the history of source code, synonyms: [git] }
operations:
  description: Running software for others
  synonyms: [ops, DevOps]
  children:
    containers: { description: Packaged and isolated processes }
    monitoring: { description: Knowing how a running system is doing, synonyms: [observability] }
    networking: { description: How machines reach each other }
