; Saturating add, in either format. After an overflow, carry means that both were negative.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_add_saturate
fix_add_saturate:
        add     r24, r22
        adc     r25, r23
        brvc    1f
        sbc     r24, r24        ; 0xff if negative
        ldi     r25, 0x7f
        eor     r25, r24
        com     r24             ; 0x8000 or 0x7fff
1:      ret
