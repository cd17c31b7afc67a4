; 4:12 floor: clearing the fraction rounds down, whatever the sign.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix412_floor
fix412_floor:
        ldi     r24, 0
        andi    r25, 0xf0
        ret
