; 4:12 sine of radians, within one LSB.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r21, r30, r31
; needs: fix412_wave.S

        .text
        .global fix412_sin
fix412_sin:
        mov     r21, r25        ; sin(-x) = -sin(x)
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      jmp     fix412_wave
