// The runs of steps that get one handler. Only the last of a run may be a call or always jump.
#ifndef FAM_INTERPRETER_SUPERINSTRUCTIONS_H
#define FAM_INTERPRETER_SUPERINSTRUCTIONS_H

// clang-format off
#define FUSED_PAIRS(X) \
    X(Move, Move) X(Move, Call)

#define FUSED_TRIPLES(X) \
    X(Move, Move, Call)
// clang-format on

#endif
