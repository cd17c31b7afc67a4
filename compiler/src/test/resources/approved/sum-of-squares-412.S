; x*x + y*y
; in: r25:r24 = x, r23:r22 = y    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x * x    [fix412_square]
        movw r20, r24
        muls r21, r21
        movw r24, r0
        mul r20, r20
        mov r18, r1
        fmulsu r21, r20
        sbci r25, 0
        add r18, r0
        adc r24, r1
        eor r1, r1
        adc r25, r1
        andi r25, 0xf
        eor r25, r24
        andi r24, 0xf
        eor r25, r24
        swap r25
        andi r18, 0xf0
        or r24, r18
        swap r24
        ; y * y    [fix412_square]
        muls r23, r23
        movw r26, r0
        mul r22, r22
        mov r18, r1
        fmulsu r23, r22
        sbci r27, 0
        add r18, r0
        adc r26, r1
        eor r1, r1
        adc r27, r1
        andi r27, 0xf
        eor r27, r26
        andi r26, 0xf
        eor r27, r26
        swap r27
        andi r18, 0xf0
        or r26, r18
        swap r26
        ; (x * x) + (y * y)    [fix_add]
        add r24, r26
        adc r25, r27
        ret
        .size expression, .-expression
