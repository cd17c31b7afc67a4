; a*b
; in: r25:r24:r23:r22 = a, r21:r20:r19:r18 = b    out: r25:r24:r23:r22

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; a * b
        mul r22, r18
        mov r31, r1
        mul r22, r19
        add r31, r0
        ldi r30, 0
        adc r30, r1
        mul r23, r18
        add r31, r0
        adc r30, r1
        ldi r31, 0
        adc r31, r31
        mul r22, r20
        add r30, r0
        adc r31, r1
        mul r23, r19
        add r30, r0
        adc r1, r31
        ldi r27, 0
        adc r27, r27
        mov r31, r1
        mul r24, r18
        add r30, r0
        adc r31, r1
        ldi r26, 0
        adc r27, r26
        mulsu r21, r22
        mov r22, r25
        sbc r25, r25
        add r31, r0
        adc r27, r1
        adc r25, r26
        mulsu r22, r18
        sbci r25, 0
        add r31, r0
        adc r27, r1
        adc r25, r26
        mul r23, r20
        add r31, r0
        adc r27, r1
        adc r25, r26
        mul r24, r19
        add r31, r0
        adc r27, r1
        adc r25, r26
        mulsu r21, r23
        add r27, r0
        adc r25, r1
        mulsu r22, r19
        add r27, r0
        adc r25, r1
        mul r24, r20
        add r27, r0
        adc r25, r1
        mul r21, r24
        add r25, r0
        mul r22, r20
        add r25, r0
        movw r22, r30
        mov r24, r27
        clr r1
        ret
        .size expression, .-expression
