; Saturating shift left, in either format: doubles until the count runs out or the sign changes.
; in: r25:r24 = a, r22 = count, 0 to 15    out: r25:r24    clobbers: r22

        .text
        .global fix_shl_saturate
fix_shl_saturate:
1:      subi    r22, 1
        brcs    2f
        lsl     r24
        rol     r25
        brvc    1b
        lsl     r25             ; the new sign is the wrong one
        sbc     r24, r24        ; 0xff if too large
        ldi     r25, 0x80
        add     r25, r24        ; 0x7fff or 0x8000
2:      ret
