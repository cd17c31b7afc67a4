; 4:12 divide: the 8:8 quotient, carried on for four more bits.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix88_div.S

        .text
        .global fix412_div
fix412_div:
        cp      r22, r1
        cpc     r23, r1
        breq    .Lzero
        mov     r0, r25
        eor     r0, r23
        bst     r0, 7           ; T: the quotient is negative
        ldi     r27, 0
        call    fix_divide
        .rept   3               ; four more bits, by shift and subtract
        lsl     r20
        rol     r21
        cp      r20, r22
        cpc     r21, r23
        brlo    1f
        sub     r20, r22
        sbc     r21, r23
1:      rol     r24             ; carry is the new bit, inverted
        rol     r25
        .endr
        lsl     r20             ; the last needs no remainder
        rol     r21
        cp      r20, r22
        cpc     r21, r23
        rol     r24
        rol     r25
        ldi     r18, 0x0f
        eor     r24, r18
        brtc    2f
        neg     r25
        neg     r24
        sbci    r25, 0
2:      ret

.Lzero:
        jmp     fix88_div       ; every divide gives the same bits for this
