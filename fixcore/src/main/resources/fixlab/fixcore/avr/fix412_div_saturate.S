; 4:12 divide, saturating: the 8:8 quotient, carried on for four more bits.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix88_div.S

        .text
        .global fix412_div_saturate
fix412_div_saturate:
        mov     r0, r25
        eor     r0, r23
        bst     r0, 7           ; T: the quotient is negative
        ldi     r27, 0
        call    fix_divide
        cpi     r25, 0x08       ; a magnitude of 8 or more, or a zero divisor
        cpc     r26, r1
        brsh    .Lclamp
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

.Lclamp:
        ldi     r24, 0xff
        ldi     r25, 0x7f
        brtc    2b
        adiw    r24, 1
        ret
