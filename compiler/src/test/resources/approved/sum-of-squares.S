; x*x + y*y
; in: r25:r24 = x, r23:r22 = y    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x * x    [fix88_square]
        movw r18, r24
        mul r18, r18
        mov r24, r1
        mul r19, r19
        mov r25, r0
        fmulsu r19, r18
        add r24, r0
        adc r25, r1
        ; y * y    [fix88_square]
        mul r22, r22
        mov r26, r1
        mul r23, r23
        mov r27, r0
        fmulsu r23, r22
        add r26, r0
        adc r27, r1
        ; (x * x) + (y * y)    [fix_add]
        add r24, r26
        adc r25, r27
        clr r1
        ret
        .size expression, .-expression
