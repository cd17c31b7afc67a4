/* Written by fixlab export; checksum 16c5f967. */
; k*x + y
; in: r25:r24 = k, r23:r22 = x, r21:r20 = y    out: r25:r24

        .section .text.step,"ax",@progbits
        .global step
        .type step, @function

step:
        ; k * x    [fix88_mul]
        movw r18, r24
        mul r18, r22
        mov r24, r1
        mul r19, r23
        mov r25, r0
        mulsu r19, r22
        add r24, r0
        adc r25, r1
        mulsu r23, r18
        add r24, r0
        adc r25, r1
        ; (k * x) + y    [fix_add]
        add r24, r20
        adc r25, r21
        clr r1
        ret
        .size step, .-step
