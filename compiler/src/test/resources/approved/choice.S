; x < 0 ? x * y : y
; in: r25:r24 = x, r23:r22 = y    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; if x < 0
        movw r18, r24
        and r19, r19
        brge .L0
        ; x * y    [fix88_mul]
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
        clr r1
        ret
.L0:
        movw r24, r22
        ret
        .size expression, .-expression
