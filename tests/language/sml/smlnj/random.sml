use "facts.sml";
use "draws.sml";
fun several f = List.tabulate (120, fn _ => f ())
val minimal = Rand.mkRandom 0w1;
facts "Rand" (* expect: Rand ok *)
  [minimal () = 0w48271, minimal () = 0w182605794, minimal () = 0w1291394886,
   Rand.random 0w0 >= Rand.randMin, Rand.norm Rand.randMax < 1.0, Rand.norm Rand.randMin > 0.0,
   Rand.range (3, 3) 0w9 = 3, raises (Fail "") (fn () => Rand.range (1, 0)),
   List.all (holds (several (Rand.range (~1, 2) o minimal))) [~1, 0, 1, 2]];

val generator = Random.rand (1, 2)
fun dice generator = several (fn () => Random.randRange (1, 6) generator)
val throws = dice generator
val restored = Random.fromString (Random.toString generator)
fun frequency face = length (List.filter (fn n => n = face) throws)
fun hasBothSigns f =
  let val ns = several f
  in List.exists (fn n => n < 0) ns andalso List.exists (fn n => n > huge div 2) ns end;
facts "Random" (* expect: Random ok *)
  [dice restored = dice generator, dice (Random.rand (1, 2)) = throws,
   dice (Random.rand (2, 1)) <> throws, List.all (fn n => 1 <= n andalso n <= 6) throws,
   List.all (fn face => frequency (face + 1) > 8) (upTo 6),
   List.all (fn x => 0.0 <= x andalso x < 1.0) (several (fn () => Random.randReal generator)),
   abs (foldl op + 0.0 (several (fn () => Random.randReal generator)) - 60.0) < 10.0,
   List.all (fn n => n >= 0) (several (fn () => Random.randNat generator)),
   hasBothSigns (fn () => Random.randInt generator),
   hasBothSigns (fn () => Random.randRange (valOf Int.minInt, huge) generator),
   Random.randNativeInt generator >= 0, Random.randRange (~5, ~5) generator = ~5,
   raises (Fail "") (fn () => Random.randRange (1, 0) generator),
   List.all (fn text => raises (Fail "") (fn () => Random.fromString text)) ["", "?", "Zg"]];
