{ mode: toplevel }
{ The representation of an abstract type can change without a new version. The values of the old
  one then have a type of their own. }
module Name body abstype name == name of int with val first == name 1 and show (name n) == stringofint n end end;
module Tag body
  export abstype tag val mine text from
    import Name; abstype tag == tag of name with val mine == tag first and text (tag n) == show n end
  end
end;
local import Name Tag in val old == first and oldtag == mine and oldshow == show end;
    { expect: > val old == - : name } { expect: | val oldtag == - : tag } { expect: | val oldshow : name -> string }
val later () == let import Name in first end;   { expect: > val later : unit -> name }
oldshow (later ());                             { expect: "1" : string }

module Name body abstype name == name of string with val first == name "one" and show (name s) == s end end;
let import Tag in text mine end;                { expect: "one" : string }
oldshow old;                                    { expect: "1" : string }
let import Name in show old end;                { error: Type Clash in: (show old) }
    { expect: Looking for :  name } { expect: I have found : name }
    { expect: Clash between two different types having the same name: name }
let import Tag in text oldtag end;              { error: Type Clash in: (text oldtag) }
    { expect: Looking for :  tag } { expect: I have found : tag }
    { expect: Clash between two different types having the same name: tag }
oldshow (later ());     { expect: Module Name has new abstract types: its importer must be compiled }
                        { expect: Exception: link }
