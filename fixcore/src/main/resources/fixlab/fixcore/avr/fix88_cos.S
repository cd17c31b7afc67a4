; 8:8 cosine of radians, within one LSB.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r21, r30, r31
; needs: fix88_wave.S

        .text
        .global fix88_cos
fix88_cos:
        ldi     r21, 0x40       ; cos(x) = sin(|x| + a quarter turn)
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      jmp     fix88_wave
