; 1 + x*(0.5 + x*(0.25 + x*0.125))
; in: r25:r24 = x    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x * 0.125    [fix88_mul by 0.125]
        movw r18, r24
        asr r19
        ror r18
        asr r19
        ror r18
        asr r19
        ror r18
        ; 0.25 + (x * 0.125)    [fix_add by 0.25]
        subi r18, 0xc0
        sbci r19, 0xff
        ; x * (0.25 + (x * 0.125))    [fix88_mul]
        movw r20, r24
        mul r20, r18
        mov r22, r1
        mul r21, r19
        mov r23, r0
        mulsu r21, r18
        add r22, r0
        adc r23, r1
        mulsu r19, r20
        add r22, r0
        adc r23, r1
        ; 0.5 + (x * (0.25 + (x * 0.125)))    [fix_add by 0.5]
        subi r22, 0x80
        sbci r23, 0xff
        ; x * (0.5 + (x * (0.25 + (x * 0.125))))    [fix88_mul]
        mul r20, r22
        mov r24, r1
        mul r21, r23
        mov r25, r0
        mulsu r21, r22
        add r24, r0
        adc r25, r1
        mulsu r23, r20
        add r24, r0
        adc r25, r1
        ; 1 + (x * (0.5 + (x * (0.25 + (x * 0.125)))))    [fix_add by 1]
        subi r25, 0xff
        clr r1
        ret
        .size expression, .-expression
