; 8:8 sine of radians, within one LSB.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r21, r30, r31
; needs: fix88_wave.S

        .text
        .global fix88_sin
fix88_sin:
        mov     r21, r25
        andi    r21, 0x80       ; sin(-x) = sin(x + half a turn)
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      jmp     fix88_wave
