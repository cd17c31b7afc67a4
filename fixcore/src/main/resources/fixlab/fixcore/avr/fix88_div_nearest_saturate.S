; 8:8 divide, rounded to nearest, saturating, from the magnitude and remainder that fix_divide gives.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix88_div.S

        .text
        .global fix88_div_nearest_saturate
fix88_div_nearest_saturate:
        mov     r0, r25
        eor     r0, r23
        bst     r0, 7           ; T: the quotient is negative
        ldi     r27, 0
        call    fix_divide
        cpi     r25, 0x80       ; a magnitude of 128 or more, or a zero divisor
        cpc     r26, r1
        brsh    .Lclamp
        lsl     r20             ; compare twice the remainder with the divisor
        rol     r21
        bld     r0, 0
        lsr     r0              ; a tie goes up, so a negative quotient must not grow
        cpc     r20, r22
        cpc     r21, r23
        sbci    r24, -1         ; add 1 unless it is less
        sbci    r25, -1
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
