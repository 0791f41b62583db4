structure Check : TIMER = Timer
fun truths items = print (String.concatWith " " (map Bool.toString items) ^ "\n")
fun spent timer = let val {usr, sys} = Timer.checkCPUTimer timer in Time.+ (usr, sys) end

val cpu = Timer.startCPUTimer ()
val wall = Timer.startRealTimer ()
fun work () = if spent cpu = Time.zeroTime then work () else ()
val () = work ()

(* A timer that started earlier, and is read later, shows no less. *)
val () = truths [Time.<= (spent cpu, spent (Timer.totalCPUTimer ())),
                 Time.< (Timer.checkRealTimer wall, Timer.checkRealTimer (Timer.totalRealTimer ()))]
(* expect: true true *)

val {nongc, gc} = Timer.checkCPUTimes cpu
val parts = [#usr nongc, #sys nongc, #usr gc, #sys gc]
val () = truths [List.all (fn part => Time.>= (part, Time.zeroTime)) parts,
                 Time.<= (foldl Time.+ Time.zeroTime parts, spent cpu),
                 Time.<= (#usr gc, Timer.checkGCTime cpu)]
(* expect: true true true *)
