; 4:12 square: bits 12 to 27 of a * a, from three multiplies.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r18, r20, r21

        .text
        .global fix412_square
fix412_square:
        movw    r20, r24        ; fmulsu reaches only r16-r23
        muls    r21, r21        ; bits 8-31 of the square gather in r25:r24:r18
        movw    r24, r0
        mul     r20, r20
        mov     r18, r1
        fmulsu  r21, r20        ; both cross products; carry is their sign
        sbci    r25, 0
        add     r18, r0
        adc     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        andi    r25, 0x0f       ; of the six nibbles, keep the middle four
        eor     r25, r24
        andi    r24, 0x0f
        eor     r25, r24
        swap    r25
        andi    r18, 0xf0
        or      r24, r18
        swap    r24
        ret
