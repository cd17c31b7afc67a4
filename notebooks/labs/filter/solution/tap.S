; 4:12 multiply and add: bits 12 to 27 of k * x, plus y.
; in: r25:r24 = k, r23:r22 = x, r21:r20 = y    out: r25:r24    clobbers: r0, r18, r19, r26, r27
tap:
        movw    r18, r24        ; mulsu reaches only r16-r23
        clr     r27
        muls    r19, r23        ; bits 8-31 of the product gather in r26:r25:r24
        mov     r25, r0
        mov     r26, r1
        mul     r18, r22
        mov     r24, r1
        .macro  cross high, low
        mulsu   \high, \low     ; the carry is the sign of this part
        sbc     r26, r27
        add     r24, r0
        adc     r25, r1
        adc     r26, r27
        .endm
        cross   r19, r22
        cross   r23, r18
        eor     r24, r25        ; of the six nibbles, keep the middle four
        andi    r24, 0xf0
        eor     r24, r25
        swap    r24
        eor     r25, r26
        andi    r25, 0xf0
        eor     r25, r26
        swap    r25
        add     r24, r20
        adc     r25, r21
        clr     r1
        ret
