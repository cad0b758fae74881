#include "go_asm.h"
#include "funcdata.h"

// Go does not preempt assembly, so the collector cannot start to mark between the test and the native code.
// After the first call the two sides jump to each other, which keeps the processor's predictions of returns intact.

// func enter(c *context)
TEXT ·enter(SB), 0, $16-8
	NO_LOCAL_POINTERS
	MOVQ c+0(FP), R15
	CMPQ context_covered(R15), $0
	JNE  start
	CMPB runtime·writeBarrier(SB), $0
	JNE  refused

start:
	CALL context_start(R15)

stopped:
	MOVQ R15, 0(SP)
	CALL ·serve(SB)
	CMPB 8(SP), $0
	JEQ  done
	MOVQ c+0(FP), R15
	CMPB runtime·writeBarrier(SB), $0
	JNE  refused
	MOVQ context_resume(R15), AX
	JMP  AX

refused:
	MOVQ $const_Refused, context_stopped(R15)
	JMP  stopped

done:
	RET
