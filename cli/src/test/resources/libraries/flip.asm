.def value = r24
flip:   com value
        ret
