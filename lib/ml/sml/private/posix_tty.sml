(* Posix.TTY. *)

structure PosixTTY
  :> POSIX_TTY where type pid = SystemTypes.pid where type file_desc = SystemTypes.file_desc =
  struct
    structure S = SystemCall
    type pid = SystemTypes.pid
    type file_desc = SystemTypes.file_desc

    structure V = struct
      type cc = string

      val eof : int = S.constant "VEOF"
      val eol : int = S.constant "VEOL"
      val erase : int = S.constant "VERASE"
      val intr : int = S.constant "VINTR"
      val kill : int = S.constant "VKILL"
      val min : int = S.constant "VMIN"
      val quit : int = S.constant "VQUIT"
      val susp : int = S.constant "VSUSP"
      val time : int = S.constant "VTIME"
      val start : int = S.constant "VSTART"
      val stop : int = S.constant "VSTOP"
      val nccs : int = S.constant "NCCS"

      fun update (characters, changes) =
        List.foldl (fn ((index, new), cc) => CharVector.update (cc, index, new)) characters changes
      fun cc changes = update (CharVector.tabulate (nccs, fn _ => #"\000"), changes)
      val sub = String.sub
    end

    fun everyMode () = 0xFFFFFFFF

    structure I = struct
      structure Flags = BitFlags (val all = everyMode)
      open Flags
      val brkint : flags = S.constant "BRKINT"
      val icrnl : flags = S.constant "ICRNL"
      val ignbrk : flags = S.constant "IGNBRK"
      val igncr : flags = S.constant "IGNCR"
      val ignpar : flags = S.constant "IGNPAR"
      val inlcr : flags = S.constant "INLCR"
      val inpck : flags = S.constant "INPCK"
      val istrip : flags = S.constant "ISTRIP"
      val ixoff : flags = S.constant "IXOFF"
      val ixon : flags = S.constant "IXON"
      val parmrk : flags = S.constant "PARMRK"
    end

    structure O = struct
      structure Flags = BitFlags (val all = everyMode)
      open Flags
      val opost : flags = S.constant "OPOST"
    end

    structure C = struct
      structure Flags = BitFlags (val all = everyMode)
      open Flags
      val clocal : flags = S.constant "CLOCAL"
      val cread : flags = S.constant "CREAD"
      val cs5 : flags = S.constant "CS5"
      val cs6 : flags = S.constant "CS6"
      val cs7 : flags = S.constant "CS7"
      val cs8 : flags = S.constant "CS8"
      val csize : flags = S.constant "CSIZE"
      val cstopb : flags = S.constant "CSTOPB"
      val hupcl : flags = S.constant "HUPCL"
      val parenb : flags = S.constant "PARENB"
      val parodd : flags = S.constant "PARODD"
    end

    structure L = struct
      structure Flags = BitFlags (val all = everyMode)
      open Flags
      val echo : flags = S.constant "ECHO"
      val echoe : flags = S.constant "ECHOE"
      val echok : flags = S.constant "ECHOK"
      val echonl : flags = S.constant "ECHONL"
      val icanon : flags = S.constant "ICANON"
      val iexten : flags = S.constant "IEXTEN"
      val isig : flags = S.constant "ISIG"
      val noflsh : flags = S.constant "NOFLSH"
      val tostop : flags = S.constant "TOSTOP"
    end

    type speed = int

    val compareSpeed = Int.compare
    val speedToWord = S.toWord
    val wordToSpeed = S.fromWord
    val b0 : speed = S.constant "B0"
    val b50 : speed = S.constant "B50"
    val b75 : speed = S.constant "B75"
    val b110 : speed = S.constant "B110"
    val b134 : speed = S.constant "B134"
    val b150 : speed = S.constant "B150"
    val b200 : speed = S.constant "B200"
    val b300 : speed = S.constant "B300"
    val b600 : speed = S.constant "B600"
    val b1200 : speed = S.constant "B1200"
    val b1800 : speed = S.constant "B1800"
    val b2400 : speed = S.constant "B2400"
    val b4800 : speed = S.constant "B4800"
    val b9600 : speed = S.constant "B9600"
    val b19200 : speed = S.constant "B19200"
    val b38400 : speed = S.constant "B38400"

    type termios =
      {iflag : int, oflag : int, cflag : int, lflag : int, cc : V.cc, ispeed : speed,
       ospeed : speed}

    fun termios (fields : termios) = fields
    val fieldsOf = termios
    fun getiflag (modes : termios) = #iflag modes
    fun getoflag (modes : termios) = #oflag modes
    fun getcflag (modes : termios) = #cflag modes
    fun getlflag (modes : termios) = #lflag modes
    fun getcc (modes : termios) = #cc modes

    structure CF = struct
      fun withSpeeds ({iflag, oflag, cflag, lflag, cc, ...} : termios, ispeed, ospeed) =
        {iflag = iflag, oflag = oflag, cflag = cflag, lflag = lflag, cc = cc, ispeed = ispeed,
         ospeed = ospeed}
      fun getispeed (modes : termios) = #ispeed modes
      fun getospeed (modes : termios) = #ospeed modes
      fun setispeed (modes, speed) = withSpeeds (modes, speed, getospeed modes)
      fun setospeed (modes, speed) = withSpeeds (modes, getispeed modes, speed)
    end

    structure TC = struct
      type set_action = int
      type flow_action = int
      type queue_sel = int

      val sanow : set_action = S.constant "TCSANOW"
      val sadrain : set_action = S.constant "TCSADRAIN"
      val saflush : set_action = S.constant "TCSAFLUSH"
      val ooff : flow_action = S.constant "TCOOFF"
      val oon : flow_action = S.constant "TCOON"
      val ioff : flow_action = S.constant "TCIOFF"
      val ion : flow_action = S.constant "TCION"
      val iflush : queue_sel = S.constant "TCIFLUSH"
      val oflush : queue_sel = S.constant "TCOFLUSH"
      val ioflush : queue_sel = S.constant "TCIOFLUSH"

      val getattr : file_desc -> termios = primitive "posix_tcgetattr"
      val setattr : file_desc * set_action * termios -> unit = primitive "posix_tcsetattr"
      val sendbreak : file_desc * int -> unit = primitive "posix_tcsendbreak"
      val drain : file_desc -> unit = primitive "posix_tcdrain"
      val flush : file_desc * queue_sel -> unit = primitive "posix_tcflush"
      val flow : file_desc * flow_action -> unit = primitive "posix_tcflow"
      val getpgrp : file_desc -> pid = primitive "posix_tcgetpgrp"
      val setpgrp : file_desc * pid -> unit = primitive "posix_tcsetpgrp"
    end
  end
