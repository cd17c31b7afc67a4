; a + b + c + d + e + f + g + h + i + j*k
; in: r25:r24 = a, r23:r22 = b, r21:r20 = c, r19:r18 = d, r17:r16 = e, r15:r14 = f, r13:r12 = g, r11:r10 = h, r9:r8 = i, stack = j, stack = k    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        push r28
        push r29
        in r28, 0x3d
        in r29, 0x3e
        ; a + b    [fix_add]
        add r24, r22
        adc r25, r23
        ; (a + b) + c    [fix_add]
        add r24, r20
        adc r25, r21
        ; ((a + b) + c) + d    [fix_add]
        add r24, r18
        adc r25, r19
        ; (((a + b) + c) + d) + e    [fix_add]
        add r24, r16
        adc r25, r17
        ; ((((a + b) + c) + d) + e) + f    [fix_add]
        add r24, r14
        adc r25, r15
        ; (((((a + b) + c) + d) + e) + f) + g    [fix_add]
        add r24, r12
        adc r25, r13
        ; ((((((a + b) + c) + d) + e) + f) + g) + h    [fix_add]
        add r24, r10
        adc r25, r11
        ; (((((((a + b) + c) + d) + e) + f) + g) + h) + i    [fix_add]
        add r24, r8
        adc r25, r9
        ; j * k    [fix88_mul]
        ldd r18, Y+5
        ldd r19, Y+6
        ldd r20, Y+7
        ldd r21, Y+8
        mul r18, r20
        mov r26, r1
        mul r19, r21
        mov r27, r0
        mulsu r19, r20
        add r26, r0
        adc r27, r1
        mulsu r21, r18
        add r26, r0
        adc r27, r1
        ; ((((((((a + b) + c) + d) + e) + f) + g) + h) + i) + (j * k)    [fix_add]
        add r24, r26
        adc r25, r27
        clr r1
        pop r29
        pop r28
        ret
        .size expression, .-expression
