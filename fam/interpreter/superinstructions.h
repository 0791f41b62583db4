// The runs of steps that get one handler, longest first. Made by `./dev superinstructions`
// from the benchmarks, where they leave 63 dispatches for every 100 steps.
#ifndef FAM_INTERPRETER_SUPERINSTRUCTIONS_H
#define FAM_INTERPRETER_SUPERINSTRUCTIONS_H

// clang-format off
#define SUPERINSTRUCTIONS(X2, X3, X4) \
    X4(UnlessSmall, Constant, Literal, FailWith) \
    X4(IfSmall, Field, IfSmall, Field) \
    X4(IfSmall, Field, UnlessConstant, Field) \
    X4(Field, Field, UnlessEqual, Field) \
    X4(Field, Field, Move, Call) \
    X4(Field, Field, Move, IfShape) \
    X4(Field, Field, Move, Move) \
    X4(Field, Move, Move, TailCall) \
    X4(Field, Move, Move, Call) \
    X4(Define, Constant, Define, Constant) \
    X4(Literal, New2, Literal, New2) \
    X4(Constant, Define, Constant, Return) \
    X4(Constant, Define, Constant, Define) \
    X4(Constant, Constant, Constant, Primitive) \
    X4(Constant, Constant, Constant, Call) \
    X4(Constant, Move, Constant, Call) \
    X4(Constant, Move, Move, Constant) \
    X4(Move, Constant, UnlessSmall, Return) \
    X4(Move, Constant, Constant, TailCall) \
    X4(Move, Move, Move, Loop) \
    X4(Move, Move, Move, Closure) \
    X4(Move, Move, Move, Move) \
    X3(Untrap, Move, Jump) \
    X3(UnlessSmall, Constant, Return) \
    X3(UnlessSmall, Constant, Literal) \
    X3(UnlessSmall, Constant, Constant) \
    X3(IfSmall, Field, IfSmall) \
    X3(IfSmall, Field, UnlessConstant) \
    X3(IfSmall, Field, Field) \
    X3(UnlessConstant, Field, Return) \
    X3(UnlessConstant, Literal, Return) \
    X3(UnlessConstant, Constant, Return) \
    X3(IfConstant, Constant, Return) \
    X3(IfLessEqual, Constant, Return) \
    X3(IfLess, Constant, Jump) \
    X3(AddConstant, Constant, Move) \
    X3(AddConstant, Move, Call) \
    X3(AddConstant, Move, Loop) \
    X3(AddConstant, Move, Move) \
    X3(Add, ModuloConstant, AddConstant) \
    X3(Add, Move, Loop) \
    X3(New2, Constant, New2) \
    X3(New2, Move, Loop) \
    X3(New2, Move, Move) \
    X3(ArraySet, Constant, Return) \
    X3(Field, AddConstant, Loop) \
    X3(Field, Field, TailCall) \
    X3(Field, Field, Apply) \
    X3(Field, Field, Call) \
    X3(Field, Field, UnlessEqual) \
    X3(Field, Field, IfLessEqual) \
    X3(Field, Field, Closure2) \
    X3(Field, Field, Field) \
    X3(Field, Field, Move) \
    X3(Field, Move, Call) \
    X3(Field, Move, Constant) \
    X3(Field, Move, Move) \
    X3(Define, Constant, Return) \
    X3(Define, Constant, Define) \
    X3(Literal, New2, Literal) \
    X3(Literal, Move, Call) \
    X3(Constant, New2, Return) \
    X3(Constant, New2, New2) \
    X3(Constant, New2, Literal) \
    X3(Constant, New2, Constant) \
    X3(Constant, Define, Constant) \
    X3(Constant, Literal, Primitive) \
    X3(Constant, Constant, Call) \
    X3(Constant, Constant, Constant) \
    X3(Constant, Move, Call) \
    X3(Constant, Move, Constant) \
    X3(Constant, Move, Move) \
    X3(Move, Constant, Call) \
    X3(Move, Constant, UnlessSmall) \
    X3(Move, Constant, Constant) \
    X3(Move, Move, TailApplyWorker) \
    X3(Move, Move, TailCall) \
    X3(Move, Move, Call) \
    X3(Move, Move, Loop) \
    X3(Move, Move, Constant) \
    X3(Move, Move, Move) \
    X2(Untrap, Move) \
    X2(UnlessTag, Field) \
    X2(UnlessSmall, Return) \
    X2(UnlessSmall, Constant) \
    X2(IfSmall, Field) \
    X2(UnlessConstant, Return) \
    X2(UnlessConstant, Field) \
    X2(UnlessConstant, Literal) \
    X2(UnlessConstant, Constant) \
    X2(UnlessConstant, Move) \
    X2(IfConstant, Field) \
    X2(IfConstant, Constant) \
    X2(IfLessEqual, Return) \
    X2(IfLessEqual, Constant) \
    X2(IfLessEqual, Move) \
    X2(IfLess, Constant) \
    X2(MultiplyAddModulo, Return) \
    X2(DivideConstant, ModuloConstant) \
    X2(MultiplyConstant, Add) \
    X2(Subtract, Move) \
    X2(AddConstant, Return) \
    X2(AddConstant, Call) \
    X2(AddConstant, Loop) \
    X2(AddConstant, MultiplyAddModulo) \
    X2(AddConstant, ModuloConstant) \
    X2(AddConstant, AddConstant) \
    X2(AddConstant, Field) \
    X2(AddConstant, Constant) \
    X2(AddConstant, Move) \
    X2(Add, Return) \
    X2(Add, ModuloConstant) \
    X2(Add, Move) \
    X2(Closure2, Move) \
    X2(Closure1, Return) \
    X2(Closure1, Move) \
    X2(New2, Return) \
    X2(New2, Call) \
    X2(New2, New2) \
    X2(New2, Literal) \
    X2(New2, Constant) \
    X2(New2, Move) \
    X2(New1, New2) \
    X2(New1, Constant) \
    X2(ArraySet, Field) \
    X2(ArraySet, Constant) \
    X2(ArrayGet, New2) \
    X2(Assign, Deref) \
    X2(Deref, Field) \
    X2(Field, Return) \
    X2(Field, Apply) \
    X2(Field, Call) \
    X2(Field, Loop) \
    X2(Field, UnlessEqual) \
    X2(Field, IfLessEqual) \
    X2(Field, AddConstant) \
    X2(Field, Add) \
    X2(Field, Closure2) \
    X2(Field, Closure1) \
    X2(Field, Deref) \
    X2(Field, Field) \
    X2(Field, Constant) \
    X2(Field, Move) \
    X2(Define, Constant) \
    X2(Literal, FailWith) \
    X2(Literal, Return) \
    X2(Literal, Call) \
    X2(Literal, New2) \
    X2(Literal, ArrayGet) \
    X2(Literal, Move) \
    X2(Constant, Primitive) \
    X2(Constant, Return) \
    X2(Constant, TailCall) \
    X2(Constant, Call) \
    X2(Constant, New2) \
    X2(Constant, New1) \
    X2(Constant, Define) \
    X2(Constant, Literal) \
    X2(Constant, Constant) \
    X2(Constant, Move) \
    X2(Move, Primitive) \
    X2(Move, TailCall) \
    X2(Move, Call) \
    X2(Move, Loop) \
    X2(Move, Jump) \
    X2(Move, IfShape) \
    X2(Move, Constant) \
    X2(Move, Move)
// clang-format on

#endif
