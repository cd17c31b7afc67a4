; fix(wide(a)*b + wide(c)*d, 8:8)
; in: r25:r24 = a, r23:r22 = b, r21:r20 = c, r19:r18 = d    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; wide(a) * b
        mul r25, r23
        mov r31, r0
        mul r24, r22
        movw r26, r0
        mul r24, r23
        add r27, r0
        adc r31, r1
        mul r25, r22
        add r27, r0
        adc r31, r1
        sbrc r25, 7
        sub r31, r22
        sbrc r23, 7
        sub r31, r24
        ; wide(c) * d
        mul r21, r19
        mov r25, r0
        mul r20, r18
        movw r22, r0
        mulsu r19, r20
        add r23, r0
        adc r25, r1
        mulsu r21, r18
        add r23, r0
        adc r25, r1
        ; (wide(a) * b) + (wide(c) * d)
        add r22, r26
        adc r27, r23
        adc r25, r31
        mov r24, r27
        clr r1
        ret
        .size expression, .-expression
