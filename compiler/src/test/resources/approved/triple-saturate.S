; x * 3
; in: r25:r24 = x    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; x * 3    [fix88_mul_saturate by 3]
        cpi r24, 0x56
        ldi r18, 0xd5
        cpc r25, r18
        brbc 4, .L0
        ldi r24, 0
        ldi r25, 0x80
        rjmp .L1
.L0:
        cpi r24, 0xab
        ldi r18, 0x2a
        cpc r25, r18
        brbs 4, .L2
        ldi r24, 0xff
        ldi r25, 0x7f
        rjmp .L1
.L2:
        movw r20, r24
        add r24, r24
        adc r25, r25
        add r24, r20
        adc r25, r21
.L1:
        ret
        .size expression, .-expression
