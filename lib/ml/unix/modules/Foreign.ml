{ Calls to C. The combinators build two things at once: a function's ML type, and the string of
  letters that describes it to the machine (see fam/prims/foreign.h). }

module Foreign
body
  export
    abstype ctype signature pointer buffer
    val foreign takes returns variadic callback foreignerror errno seterrno
        cvoid cchar cuchar cshort cushort cint cuint clong culong csize
        cint8 cuint8 cint16 cuint16 cint32 cuint32 cint64 cuint64
        cfloat cdouble cstring cpointer cbuffer
        sizeof nullpointer isnull offset addressof peek poke stringat bytesat
        buffer bufferofstring buffersize bufferpointer readbuffer writebuffer
  from
    { A value whose type only its letter tells. }
    abstype untyped == untyped with end;
    abstype binding == binding with end;
    abstype pointer == pointer with end;
    abstype buffer == buffer with end;

    val erase == primitive "identity" : 'a -> untyped
    and recover == primitive "identity" : untyped -> 'a
    and addressof == primitive "identity" : pointer -> int
    and pointerto == primitive "identity" : int -> pointer;

    val bind == primitive "foreign_bind" : string # string # string -> binding
    and call == primitive "foreign_call" : binding # untyped list -> untyped
    and load == primitive "foreign_peek" : string # pointer -> untyped
    and store == primitive "foreign_poke" : string # pointer # untyped -> unit
    and measure == primitive "foreign_size" : string -> int
    and foreignerror == primitive "foreign_problem" : unit -> string
    and errno == primitive "foreign_errno" : unit -> int
    and seterrno == primitive "foreign_set_errno" : int -> unit
    and stringat == primitive "foreign_string" : pointer -> string
    and bytesat == primitive "foreign_bytes" : pointer # int -> string;

    { The letters, and how a value is given to the machine. }
    type 'a ctype == ctype of string # ('a -> untyped);

    val plain letter == ctype (letter, erase);

    val cvoid == plain "v" : unit ctype
    and cint8 == plain "c" : int ctype
    and cuint8 == plain "C" : int ctype
    and cint16 == plain "h" : int ctype
    and cuint16 == plain "H" : int ctype
    and cint32 == plain "i" : int ctype
    and cuint32 == plain "I" : int ctype
    and cint64 == plain "l" : int ctype
    and cuint64 == plain "L" : int ctype
    and clong == plain "n" : int ctype
    and culong == plain "N" : int ctype
    and cfloat == plain "f" : real ctype
    and cdouble == plain "d" : real ctype
    and cstring == plain "s" : string ctype
    and cpointer == plain "p" : pointer ctype
    and cbuffer == plain "b" : buffer ctype;

    val cchar == cint8 and cuchar == cuint8
    and cshort == cint16 and cushort == cuint16
    and cint == cint32 and cuint == cuint32
    and csize == culong;

    { The letters; how to gather a curried function's arguments, the last first, and then call; and
      how to spread a list of arguments over a curried function. }
    type 'f signature ==
      signature of string # (binding # untyped list -> 'f) # ('f # untyped list -> untyped);

    val returns (ctype (letter, give)) ==
      signature (letter,
                 (fun (function, arguments). recover (call (function, arguments))),
                 (fun (result, $). give result));

    val takes (ctype (letter, give)) (signature (letters, gather, spread)) ==
      signature (letter ^ letters,
                 (fun (function, earlier). fun x. gather (function, give x :: earlier)),
                 (fun (f, arguments). spread (f (recover (hd arguments)), tl arguments)));

    val variadic (signature (letters, gather, spread)) == signature ("." ^ letters, gather, spread);

    val callback (signature (letters, $, spread)) ==
      ctype ("(" ^ letters ^ ")", fun f. erase (fun arguments. spread (f, arguments)));

    val foreign library symbol (signature (letters, gather, $)) ==
      gather (bind (library, symbol, letters), nil);

    val nullpointer == pointerto 0
    and isnull p == addressof p = 0
    and offset (p, bytes) == pointerto (addressof p + bytes)
    and sizeof (ctype (letter, $)) == measure letter
    and peek (ctype (letter, $) : 'a ctype) p : 'a == recover (load (letter, p))
    and poke (ctype (letter, give)) (p, x) == store (letter, p, give x);

    val buffer == primitive "buffer_new" : int -> buffer
    and buffersize == primitive "buffer_size" : buffer -> int
    and bufferpointer == primitive "buffer_address" : buffer -> pointer
    and readbuffer == primitive "buffer_read" : buffer # int # int -> string
    and writebuffer == primitive "buffer_write" : buffer # int # string -> unit;

    val bufferofstring s == let val b == buffer (size s) in writebuffer (b, 0, s); b end
  end
end;
