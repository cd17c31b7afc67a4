; Shift left, in either format: by 8, 4, 2 and 1 as the bits of the count say.
; in: r25:r24 = a, r22 = count, 0 to 15    out: r25:r24    clobbers: nothing

        .text
        .global fix_shl
fix_shl:
        sbrc    r22, 3
        mov     r25, r24
        sbrc    r22, 3
        ldi     r24, 0
        sbrs    r22, 2
        rjmp    1f
        swap    r25
        andi    r25, 0xf0
        swap    r24
        eor     r25, r24
        andi    r24, 0xf0
        eor     r25, r24        ; the top nibble of r24 has moved across
1:      sbrs    r22, 1
        rjmp    2f
        lsl     r24
        rol     r25
        lsl     r24
        rol     r25
2:      sbrs    r22, 0
        ret
        lsl     r24
        rol     r25
        ret
