"""Each dialect's ways to keep, hide and rebind a value. language.py explains the notation."""
from dataclasses import replace

from .language import Channel, Language, Sample
from .sml import SML

_KIT = """type 'a box == box of 'a;
    type 'a option == none | some of 'a;
    type 'a ends == ends of ('a -> unit) # ('a -> 'a);
    abstype 'a sealed == sealed of 'a with val seal x == sealed x and unseal (sealed x) == x end;
    val id x == x and always x y == x and fst (a, $) == a and snd ($, b) == b;
    val apply f x == f x and unbox (box x) == x;
    val first (nil, d) == d | first (x :: $, $) == x"""

UNIX = Language(
    name="unix", terminator=";", let="(let L in E end)",
    prelude=(f"module Kit body {_KIT}; val cell x == ref x and row x == array (1, 1, x) end",
             "import Kit"),
    module=("module X body import Kit; L end", "import X"),
    disguises=(
        "(id E)", "(hd [E])", "(fst (E, 0))", "(case E of X. X)", "((fun (). E) ())", "((); E)",
        "(if true then E else escape \"no\")", "(E ? escape \"no\")", "(escape \"no\" ? E)",
        "(escape \"no\" ?\\ X. E)", "(always E 0)", "(hd (map (fun (). E) [()]))", "(E : 'X)",
        "(E : '_X)", "(X where val X == E end)", "(let val X == E in X end)",
        "((id o (fun (). E)) ())", "(fold (fun ($, X). X) [1] E)", "(apply (fun (). E) ())",
        "(let val X () == E in X () end)", "(let val rec X 0 == E | X n == X 0 in X 1 end)",
        "(let val X == apply (fun (). E) in X () end)", "(!(ref E))"),
    wrappers=(
        ("(box E)", "(unbox C)"), ("(seal E)", "(unseal C)"), ("[E]", "(hd C)"),
        ("(E :: nil)", "(hd C)"), ("(id, E)", "(snd C)"), ("(some E)", "(case C of some X. X)"),
        ("(always E)", "(C ())"), ("(fun (). E)", "(C ())"), ("(ref E)", "(!C)"),
        ("(let val X == E in fun (). X end)", "(C ())"), ("((fun X. fun (). X) E)", "(C ())"),
        ("(let val X () == let val Y == E in fun (). Y end in X () end)", "(C ())"),
        ("(let val X == E in fun k. k X end)", "(C id)"), ("(array (0, 1, E))", "(C sub 0)")),
    stores=(
        Channel("(ref nil)", "(C := [V])", "(first (!C, D))"),
        Channel("(ref none)", "(C := some V)", "(case C of ref none. D | ref (some X). X)"),
        Channel("(ref id)", "(C := always V)", "(!C D)"),
        Channel("(apply ref nil)", "(C := [V])", "(first (!C, D))"),
        Channel("(cell nil)", "(C := [V])", "(first (!C, D))"),
        Channel("(row nil)", "(C update (1, [V]))", "(first (C sub 1, D))"),
        Channel("(map ref [nil])", "(hd C := [V])", "(first (!(hd C), D))"),
        Channel("((ref o rev) nil)", "(C := [V])", "(first (!C, D))"),
        Channel("(array (1, 1, nil))", "(C update (1, [V]))", "(first (C sub 1, D))"),
        Channel("(arrayoflist (1, [id]))", "(C update (1, always V))", "((C sub 1) D)")),
    layers=(
        Channel("(let val X == E in (fun v. PUT), (fun d. GET) end)", "(fst C V)", "(snd C D)"),
        Channel("((fun X. ends ((fun v. PUT), (fun d. GET))) E)",
                "(case C of ends (X, $). X V)", "(case C of ends ($, X). X D)"),
        Channel("(let val X == E in fun (true, v). (PUT; v) | (false, d). GET end)",
                "(C (true, V); ())", "(C (false, D))"),
        Channel("(let val Y X w v == if w then (PUT; v) else (fun d. GET) v in Y E end)",
                "(C true V; ())", "(C false D)")),
    binders=(
        "val X == E", "val (X, Y) == (E, nil)", "val [X] == [E]", "val box X == box E",
        "val X : 'a == E", "val Y == id and X == E", "val X == E and rec Y n == Y n",
        "local val Y == E in val X == Y end", "export val X from val X == E end",
        "abstype Y == Y with val X == E end", "val ref X == ref E",
        "local val Y () == E in val X == Y () end"),
    samples=(
        Sample("int", "K", "(V + 0)"),
        Sample("string", "(stringofint K)", "(intofstring V)"),
        Sample("int -> int", "(fun n. n + K)", "(V 0)"),
        Sample("string # int", "(\"s\", K)", "(case V of (X, Y). Y + size X - 1)"),
        Sample("int list", "[K]", "(hd V + 0)"),
        Sample("int ref", "(ref K)", "(!V + 0)")),
    new_types=(
        ("abstype t == t of T with val X == t E and Y (t v) == K end",),
        ("type t == u | t of T", "val X == t E and Y (t v) == K"),
        ("export abstype t val X Y from type t == t of T; val X == t E and Y (t v) == K end",),
        ("val (X, Y) == let type t == t of T in t E, (fun (t v). K) end",),
        ("module Twin body abstype t == t of T with val x == t E and y (t v) == K end end",
         "import Twin", "val X == x and Y == y"),
        ("module Twin body abstype t == t of T with val x == t E and y (t v) == K end end",
         "val X == let import Twin in x end and Y a == let import Twin in y a end")),
    accidents=("(E; escape \"no\")", "(E; 1 + true)", "val [] == [E]", "(E; id = id)"))


def _as_sml83(text: str) -> str:
    for old, new in (("==", "="), ("$", "_"), (" # ", " * "), ("escape \"no\"", "escape no")):
        text = text.replace(old, new)
    return text


def _in_sml83(text: str) -> bool:
    return not any(word in text for word in ("where", "export", "array", "fold", "?\\", "module"))


def _channel_as_sml83(channel: Channel) -> Channel:
    return Channel(*map(_as_sml83, (channel.make, channel.put, channel.get)))


# An exception carries the value from the thunk that raises it to the handler.
_BY_EXCEPTION = Channel("", "(pending := (fun (). fst C V))", "(snd C (!pending, D))")
_RAISE_AND_HANDLE = "(fun v. raise X v), (fun (f, d). (f (); d) handle X v. v)"

SML83 = Language(
    name="sml83", terminator=";", let=UNIX.let,
    prelude=(_as_sml83(_KIT), "exception no : unit", "val pending = ref (fun (). ())"),
    disguises=(*map(_as_sml83, filter(_in_sml83, UNIX.disguises)), "(escape no trap no E)",
               "(let exception X in raise X E handle X Y. Y end)"),
    wrappers=tuple((_as_sml83(make), back) for make, back in UNIX.wrappers if _in_sml83(make)),
    stores=(
        *(_channel_as_sml83(store) for store in UNIX.stores[:4]),
        replace(_BY_EXCEPTION, make=f"(let exception X in {_RAISE_AND_HANDLE} end)"),
        replace(_BY_EXCEPTION, make=f"(let exception X : 'X in {_RAISE_AND_HANDLE} end)"),
        replace(_BY_EXCEPTION,
                make=f"(let val Y () = let exception X in {_RAISE_AND_HANDLE} end in Y () end)")),
    layers=tuple(map(_channel_as_sml83, UNIX.layers)),
    binders=(*map(_as_sml83, filter(_in_sml83, UNIX.binders)), "val X as Y = E"),
    samples=tuple(replace(sample, type=_as_sml83(sample.type)) for sample in UNIX.samples),
    new_types=(*(tuple(map(_as_sml83, phrases)) for phrases in UNIX.new_types[:2]),
               ("type t = t of (field : T)", "val X = t E and Y a = (fun v. K) (field a)")),
    accidents=tuple(map(_as_sml83, UNIX.accidents)),
    variables=(Channel("exception X", "(pending := (fun (). raise C V))",
                       "((!pending (); D) handle C X. X)"),))

_PAIR_OF_ENDS = Channel("", "(do fst C V)", "(snd C D)")

LCF = Language(
    name="lcf", terminator=";;", let="(L in E)",
    prelude=("abstype * box = * with box = absbox and unbox = repbox", "let apply f x = f x",
             "let always x y = x"),
    disguises=("(I E)", "(hd [E])", "(fst (E, 0))", "((\\(). E) ())", "(true => E | fail)",
               "(fail ? E)", "(E ?\\X fail)", "(X where X = E)", "(letref X = E in X)",
               "(letref X = [] in (X := [E]; hd X))", "(outl (inl E))", "(E : *X)",
               "(letref X = [] in if null X loop X := [E] else hd X)", "(apply (\\(). E) ())"),
    wrappers=(("(box E)", "(unbox C)"), ("[E]", "(hd C)"), ("(inr E)", "(outr C)"),
              ("(always E)", "(C ())"), ("(\\(). E)", "(C ())"),
              ("(letref X = E in \\(). X)", "(C ())")),
    stores=tuple(replace(_PAIR_OF_ENDS, make=make) for make in (
        "(letref X = [] in (\\v. X := [v]), (\\d. hd X ? d))",
        "(letref X = I in (\\v. X := always v), (\\d. X d))",
        "(letref X, Y = [], 0 in (\\v. X, Y := [v], 1), (\\d. hd X ? d))",
        "(letref X = [] in let Y v = X := [v] in Y, (\\d. hd X ? d))",
        "(letref X = [] in letrec Y v = X := [v] in Y, (\\d. hd X ? d))",
        "((\\Y. letref X = Y in (\\v. X := [v]), (\\d. hd X ? d)) [])",
        "(letref X = [] in (\\v. letref Y = X in Y := [v]), (\\d. hd X ? d))",
        "(((\\v. X := [v]), (\\d. hd X ? d)) whereref X = [])")),
    layers=(replace(_PAIR_OF_ENDS, make="(let X = E in (\\v. PUT), (\\d. GET))"),),
    binders=("let X = E", "let X, Y = E, []", "let [X] = [E]", "letref X = E", "let X : * = E",
             "let X = E and Y = I", "abstype Y = int with X = E"),
    samples=(Sample("int", "K", "(V + 0)"), Sample("tok", "(tokofint K)", "(intoftok V)"),
             Sample("int -> int", "(\\n. n + K)", "(V 0)"),
             Sample("int + tok", "(inl K : int + tok)", "(outl V + 0)")),
    new_types=(("abstype t = T with X = abst E and Y a = (\\v. K) (rept a)",),
               ("absrectype t = (T) + t with X = abst (inl E) and Y a = (\\v. K) (outl (rept a))",),
               ("let X, Y = (abstype t = T with x = abst E and y a = (\\v. K) (rept a) in x, y)",)),
    accidents=("(E; fail)", "(E; 1 + true)", "let [] = [E]"),
    variables=(Channel("letref X = []", "(do (C := [V]))", "(hd C ? D)"),
               Channel("letref X = I", "(do (C := always V))", "(C D)")))

MLPOLYR = Language(
    name="mlpolyr", terminator=";", let="(L in E)",
    prelude=("fun id x = x", "fun cell x = {m := x}", "fun getk r = r.k", "fun getm r = r!m",
             "fun setm (r, x) = r!m := x", "fun always x = fun f _ = x in f",
             "fun first (l, d) = case l of [] => d | x :: rest => x"),
    disguises=("(id E)", "(hd [E])", "({k = E}.k)", "(getk {a = 0, k = E})", "(0; E)",
               "(if true then E else hd [])", "(let X = E in X)", "(fun X _ = E in X ())",
               "(case [E] of [] => hd [] | X :: Y => X)", "(getm (cell E))"),
    wrappers=(("{k = E}", "(C.k)"), ("{j = id, k = E, l = getk}", "(getk C)"), ("[E]", "(hd C)"),
              ("(E :: [])", "(hd C)"), ("(0, E)", "(C.2)"), ("({z = 0} with {k = E})", "(getk C)"),
              ("({a = 0, k = 0} where {k = E})", "(C.k)"), ("(always E)", "(C ())"),
              ("(fun X _ = E in X)", "(C ())"), ("{a = 0, m := E}", "(getm C)")),
    stores=(Channel("{m := []}", "(C!m := [V])", "(first (C!m, D))"),
            Channel("(cell [])", "(setm (C, [V]))", "(first (getm C, D))"),
            Channel("{a = [], m := id}", "(setm (C, always V))", "((C!m) D)"),
            Channel("({a = 0} with {m := []})", "(C!m := [V])", "(first (getm C, D))"),
            Channel("({m = 0} where {m := []})", "(C!m := [V])", "(first (C!m, D))"),
            Channel("(cell [] with {b = 0})", "(setm (C, [V]))", "(first (C!m, D))")),
    layers=(Channel("(let X = E in fun put v = PUT and get d = GET in {put = put, get = get})",
                    "(C.put V)", "(C.get D)"),),
    binders=("let X = E",),
    samples=(Sample("int", "K", "(V + 0)"),
             Sample("string", "(String.fromInt K)", "(String.toInt V)"),
             Sample("function", "(fun f n = n + K in f)", "(V 0)"),
             Sample("{a, k}", "{a = 0, k = K}", "(getk V + 0)"),
             Sample("{k, z}", "{k = K, z = 0}", "(getk V + 0)"),
             Sample("{m}", "{m := K}", "(getm V + 0)")),
    new_types=(),
    accidents=("(E; 1 / 0)", "(E; 1 + true)"),
    # These keep no value, but a weak row keeps the layout of the first record that it meets.
    variables=(Channel("fun X r = r with {b = 0}", "(C V)", "(C D)"),
               Channel("fun X r = r where {k = r.k}", "(C V)", "(C D)"),
               Channel("let X = {m := getk}", "((C!m) V)", "{k = (C!m) D}"),
               Channel("let X = id getk", "(C V)", "{k = C D}")))

# Its only polymorphic values are predefined.
MINIML = Language(
    name="miniml", terminator=";", let="(let L in E end)", prelude=(),
    disguises=("(#1 (E, 0))", "(case E of X => X)", "(let val X = E in X end)", "((); E)",
               "((fn (X: unit) => E) ())", "(!(ref E))"),
    wrappers=(("{k = E}", "(#k C)"), ("(0, E)", "(#2 C)"), ("(ref E)", "(!C)"),
              ("(fn (X: unit) => E)", "(C ())"),
              ("(let val X = E in fn (Y: unit) => X end)", "(C ())")),
    stores=(Channel("(ref ref)", "(C := (fn (X: T) => ref V))", "(!(!C D))"),
            Channel("(let val X = ref in X ! end)", "(C := (fn (X: (T) ref) => V))",
                    "(!C (ref D))")),
    layers=(),
    binders=("val X = E", "val (X, Y) = (E, ref)", "val {k = X, ...} = {j = 0, k = E}",
             "val ref X = ref E"),
    samples=(Sample("int", "K", "(V + 0)"), Sample("int -> int", "(fn (n: int) => n + K)", "(V 0)"),
             Sample("intoption", "(SOME K)", "(case V of SOME X => X | NONE => 0)"),
             Sample("real * int", "(0.5, K)", "(case V of (X, Y) => if X < 1.0 then Y else 0)")),
    new_types=(),
    accidents=("(E; 1 div 0)", "(E; 1 + true)"))

LANGUAGES = (UNIX, SML, SML83, LCF, MLPOLYR, MINIML)
