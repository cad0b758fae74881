#include "go_asm.h"
#include "funcdata.h"

// Go does not preempt assembly, so the collector cannot start to mark between the test and the native code.
// After the first call the two sides jump to each other, which keeps the processor's predictions of returns intact.

// func enter(c *context)
TEXT ·enter(SB), 0, $24-8
	NO_LOCAL_POINTERS
	MOVD  c+0(FP), R20
	MOVD  context_covered(R20), R0
	CBNZ  R0, start
	MOVBU runtime·writeBarrier(SB), R0
	CBNZ  R0, refused

start:
	MOVD  context_start(R20), R0
	CALL  (R0)

stopped:
	MOVD  R20, 8(RSP)
	CALL  ·serve(SB)
	MOVBU 16(RSP), R0
	CBZ   R0, done
	MOVD  c+0(FP), R20
	MOVBU runtime·writeBarrier(SB), R0
	CBNZ  R0, refused
	MOVD  context_resume(R20), R0
	JMP   (R0)

refused:
	MOVD $const_Refused, R0
	MOVD R0, context_stopped(R20)
	JMP  stopped

done:
	RET
