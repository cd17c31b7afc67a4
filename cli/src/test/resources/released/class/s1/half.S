half:   asr     r25
        ror     r24
        ret
