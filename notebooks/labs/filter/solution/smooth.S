; One step of a one-pole low-pass filter: y + (x - y) / 8.
; in: r25:r24 = x, r23:r22 = y    out: r25:r24
smooth:
        sub     r24, r22
        sbc     r25, r23
        .rept   3
        asr     r25
        ror     r24
        .endr
        add     r24, r22
        adc     r25, r23
        ret
