; a*b
; in: r25:r24 = a, r23:r22 = b    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; a * b
        movw r18, r24
        fmuls r19, r23
        movw r24, r0
        fmul r18, r22
        ldi r21, 0
        adc r24, r21
        mov r20, r1
        fmulsu r23, r18
        sbci r25, 0
        add r20, r0
        adc r24, r1
        adc r25, r21
        fmulsu r19, r22
        sbci r25, 0
        add r20, r0
        adc r24, r1
        adc r25, r21
        clr r1
        ret
        .size expression, .-expression
