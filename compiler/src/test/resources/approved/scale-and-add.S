; x * 0.3 + y
; in: r25:r24 = x, r23:r22 = y    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x * 0.3    [fix88_mul by 0.296875]
        movw r20, r24
        ldi r18, 0x4c
        mulsu r21, r18
        movw r24, r0
        mul r20, r18
        add r24, r1
        eor r1, r1
        adc r25, r1
        ; (x * 0.3) + y    [fix_add]
        add r24, r22
        adc r25, r23
        ret
        .size expression, .-expression
