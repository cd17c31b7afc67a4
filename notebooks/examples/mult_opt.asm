; The 8:8 multiply of Cornell ECE 476's page on fixed-point maths, after Atmel's note AVR201,
; as CodeVision calls it: a at Y+3:Y+2, b at Y+1:Y+0, the result in r31:r30.
mult_opt:
        mov     r24, r20        ; the caller keeps r20 and r21
        mov     r25, r21
        ldd     r23, Y+3
        ldd     r22, Y+2
        ldd     r21, Y+1
        ldd     r20, Y+0
        muls    r23, r21        ; ah * bh
        mov     r31, r0
        mul     r22, r20        ; al * bl
        mov     r30, r1
        mulsu   r23, r20        ; ah * bl
        add     r30, r0
        adc     r31, r1
        mulsu   r21, r22        ; bh * al
        add     r30, r0
        adc     r31, r1
        mov     r20, r24
        mov     r21, r25
        adiw    r28, 4          ; take the arguments off the Y stack
        ret
