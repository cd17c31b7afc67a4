; 8:8 to 4:12: a shift left by 4.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix88_to_fix412
fix88_to_fix412:
        swap    r25
        andi    r25, 0xf0
        swap    r24
        eor     r25, r24
        andi    r24, 0xf0
        eor     r25, r24        ; the top nibble of r24 has moved across
        ret
