; x / 10
; in: r25:r24 = x    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x / 10    [fix88_div by 10]
        movw r20, r24
        eor r19, r19
        ldi r18, 0x9a
        mulsu r21, r18
        movw r24, r0
        mul r20, r18
        add r24, r1
        adc r25, r19
        ldi r18, 0x99
        mulsu r21, r18
        movw r22, r0
        mul r20, r18
        add r0, r24
        adc r1, r25
        adc r23, r19
        sbrc r25, 7
        dec r23
        add r22, r1
        adc r23, r19
        ldi r18, 0x19
        mulsu r21, r18
        movw r24, r0
        mul r20, r18
        add r0, r22
        adc r1, r23
        adc r25, r19
        sbrc r23, 7
        dec r25
        add r24, r1
        adc r25, r19
        and r21, r21
        brbc 2, .L0
        subi r24, 0xff
        sbci r25, 0xff
.L0:
        clr r1
        ret
        .size expression, .-expression
