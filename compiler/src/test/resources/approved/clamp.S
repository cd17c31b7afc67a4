; min(max(x, -1), 1) >> 2
; in: r25:r24 = x    out: r25:r24

        .section .text.expression,"ax",@progbits
        .global expression
        .type expression, @function

expression:
        ; max(x, -1)    [fix_max]
        ldi r18, 0x0
        ldi r19, 0xff
        cp r24, r18
        cpc r25, r19
        brbc 4, .L0
        movw r24, r18
.L0:
        ; min(max(x, -1), 1)    [fix_min]
        ldi r18, 0x0
        ldi r19, 0x1
        cp r24, r18
        cpc r25, r19
        brbs 4, .L1
        movw r24, r18
.L1:
        ; min(max(x, -1), 1) >> 2    [fix_shr by 2]
        asr r25
        ror r24
        asr r25
        ror r24
        ret
        .size expression, .-expression
