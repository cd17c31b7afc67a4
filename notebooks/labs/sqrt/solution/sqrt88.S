; 8:8 square root, rounded down, a bit at a time: the integer root of the 24 bits a * 256.
; in: r25:r24 = a    out: r25:r24    clobbers: r18-r23
sqrt88:
        movw    r22, r24        ; the bits still to bring down
        clr     r24             ; 4 * root
        clr     r25
        sbrc    r23, 7
        ret                     ; a negative number gives 0
        movw    r18, r24        ; the remainder
        ldi     r20, 12
1:      .rept   2
        lsl     r22
        rol     r23
        rol     r18
        rol     r19
        .endr
        cp      r24, r18        ; does 4 * root + 1 go into the remainder?
        cpc     r25, r19
        brsh    2f
        sbc     r18, r24        ; the carry is set, and takes off the 1 as well
        sbc     r19, r25
        ori     r24, 2
2:      lsl     r24
        rol     r25
        dec     r20
        brne    1b
        .rept   2
        lsr     r25
        ror     r24
        .endr
        ret
