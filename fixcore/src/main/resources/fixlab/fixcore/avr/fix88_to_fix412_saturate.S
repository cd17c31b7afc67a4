; 8:8 to 4:12, saturating: a shift left by 4 if the integer part is -8 to 7.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix88_to_fix412_saturate
fix88_to_fix412_saturate:
        cpi     r25, 8
        brge    1f
        cpi     r25, -8
        brlt    2f
        swap    r25
        andi    r25, 0xf0
        swap    r24
        eor     r25, r24
        andi    r24, 0xf0
        eor     r25, r24        ; the top nibble of r24 has moved across
        ret
1:      ldi     r24, 0xff
        ldi     r25, 0x7f
        ret
2:      ldi     r24, 0x00
        ldi     r25, 0x80
        ret
