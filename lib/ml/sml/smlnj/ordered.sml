(* The ordered maps and sets. The four families have one interface, and here one representation. *)

functor RedBlackMapFn (K : ORD_KEY) = OrderedMap (K)
functor BinaryMapFn (K : ORD_KEY) = OrderedMap (K)
functor SplayMapFn (K : ORD_KEY) = OrderedMap (K)
functor ListMapFn (K : ORD_KEY) = OrderedMap (K)

functor RedBlackSetFn (K : ORD_KEY) = OrderedSet (K)
functor BinarySetFn (K : ORD_KEY) = OrderedSet (K)
functor SplaySetFn (K : ORD_KEY) = OrderedSet (K)
functor ListSetFn (K : ORD_KEY) = OrderedSet (K)

structure IntRedBlackMap = OrderedMap (IntKey)
structure IntBinaryMap = OrderedMap (IntKey)
structure IntListMap = OrderedMap (IntKey)
structure WordRedBlackMap = OrderedMap (WordKey)
structure AtomRedBlackMap = OrderedMap (AtomKey)
structure AtomBinaryMap = OrderedMap (AtomKey)
structure AtomMap = AtomRedBlackMap

structure IntRedBlackSet = OrderedSet (IntKey)
structure IntBinarySet = OrderedSet (IntKey)
structure IntListSet = OrderedSet (IntKey)
structure WordRedBlackSet = OrderedSet (WordKey)
structure AtomRedBlackSet = OrderedSet (AtomKey)
structure AtomBinarySet = OrderedSet (AtomKey)
structure AtomSet = AtomRedBlackSet
