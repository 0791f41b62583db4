structure Check : POSIX_TTY = Posix.TTY
open Posix.TTY

fun check name holds = if holds then () else print ("wrong: " ^ name ^ "\n")
fun fails error f = (ignore (f ()); false) handle OS.SysErr (_, found) => found = SOME error

val characters = V.update (V.cc [(V.eof, #"a"), (V.intr, #"b")], [(V.eof, #"c")])
val () = check "cc" (map (fn i => V.sub (characters, i)) [V.eof, V.intr, V.min] = explode "cb\000")
val () = check "Subscript" ((V.sub (characters, V.nccs); false) handle Subscript => true)
val () = check "csize" (C.flags [C.cs5, C.cs6, C.cs7, C.cs8] = C.csize)
val () = check "speeds"
  (compareSpeed (b300, b9600) = LESS andalso wordToSpeed (speedToWord b50) = b50)

val modes = termios {iflag = I.ixon, oflag = O.opost, cflag = C.cread, lflag = L.echo,
                     cc = characters, ispeed = b0, ospeed = b0}
val faster = CF.setospeed (CF.setispeed (modes, b1200), b2400)
val () = check "CF" ((CF.getispeed faster, CF.getospeed faster) = (b1200, b2400))
val () = check "fields" ((getiflag faster, getoflag faster) = (I.ixon, O.opost))
val () = check "more" ((getcflag faster, #lflag (fieldsOf faster)) = (C.cread, L.echo))

val {infd, ...} = Posix.IO.pipe ()
val () = List.app (fn call => check "no terminal" (fails Posix.Error.notty (fn () => call infd)))
  [ignore o TC.getattr, fn fd => TC.setattr (fd, TC.sanow, modes), TC.drain, ignore o TC.getpgrp,
   fn fd => TC.flush (fd, TC.iflush), fn fd => TC.flow (fd, TC.oon), fn fd => TC.sendbreak (fd, 0)]

val () = print "done\n" (* expect: done *)
