(* A timer is the reading of a clock when it started, in microseconds since the program did. *)
structure Timer :> TIMER = struct
  type cpu_timer = {user : intinf, system : intinf, collector : intinf}
  type real_timer = intinf

  val userTime : unit -> intinf = primitive "user_time"
  val systemTime : unit -> intinf = primitive "system_time"
  val collectorTime : unit -> intinf = primitive "collector_time"
  val startRealTimer : unit -> real_timer = primitive "elapsed_time"

  fun startCPUTimer () = {user = userTime (), system = systemTime (), collector = collectorTime ()}
  fun totalCPUTimer () : cpu_timer = {user = 0, system = 0, collector = 0}

  fun checkCPUTimer ({user, system, ...} : cpu_timer) =
    {usr = Time.fromMicroseconds (userTime () - user),
     sys = Time.fromMicroseconds (systemTime () - system)}

  (* Collections are timed by the real clock, which costs no system call. On a busy machine that
     can come to more than all the user time. *)
  fun checkCPUTimes (timer : cpu_timer) =
    let
      val collecting = Time.fromMicroseconds (collectorTime () - #collector timer)
      val {usr, sys} = checkCPUTimer timer
      val gc = if Time.< (collecting, usr) then collecting else usr
    in
      {nongc = {usr = Time.- (usr, gc), sys = sys}, gc = {usr = gc, sys = Time.zeroTime}}
    end

  fun checkGCTime timer = #usr (#gc (checkCPUTimes timer))

  fun totalRealTimer () : real_timer = 0
  fun checkRealTimer start = Time.fromMicroseconds (startRealTimer () - start)
end
