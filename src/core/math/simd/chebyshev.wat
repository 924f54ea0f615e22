;; Clenshaw's recurrence for three Chebyshev series and their derivatives, at two epochs at once: one in each lane.
;; Every operation rounds as in chebyshevWithRate (../chebyshev.ts), so the sums have the same bits.
;;
;; Memory, in bytes:
;;       0  256 epochs
;;    2048  for each record, the index after its last epoch, as a 32-bit integer
;;    4096  for each epoch, six totals; then room for three more
;;   16448  the records, one after another: midpoint, radius, and the terms of each series
(module
  (memory (export "memory") 2 2)

  ;; Adds $sign times the sums and their rates to each epoch's totals, from byte $at of them on. The series start $skip
  ;; bytes into a record. If $rates is 0 and not -1, zeros take the place of the rates. Returns the sum of the
  ;; magnitudes of all that it added, by which the caller knows that they are finite.
  (func (export "add") (param $records i32) (param $recordBytes i32) (param $skip i32) (param $terms i32)
    (param $sign f64) (param $at i32) (param $rates i32) (result f64)
    (local $index i32) (local $record i32) (local $epoch i32) (local $end i32) (local $total i32)
    ;; The addresses of the first series' first term and current term, and the bytes from there to the other series.
    (local $first i32) (local $term i32) (local $second i32) (local $third i32)
    (local $x v128) (local $twice v128) (local $radius v128) (local $next v128)
    (local $zero v128) (local $signs v128) (local $rateMask v128) (local $size v128)
    ;; For the series a, b and c: the last two values of the recurrence, and of its derivative.
    (local $a1 v128) (local $a2 v128) (local $da1 v128) (local $da2 v128)
    (local $b1 v128) (local $b2 v128) (local $db1 v128) (local $db2 v128)
    (local $c1 v128) (local $c2 v128) (local $dc1 v128) (local $dc2 v128)

    (local.set $second (i32.mul (local.get $terms) (i32.const 8)))
    (local.set $third (i32.mul (local.get $terms) (i32.const 16)))
    (local.set $record (i32.const 16448))
    (loop $eachRecord
      (local.set $epoch (local.get $end))
      (local.set $end (i32.load offset=2048 (i32.mul (local.get $index) (i32.const 4))))
      (local.set $first (i32.add (local.get $record) (local.get $skip)))
      (loop $eachPair
        ;; x = (et - midpoint) / radius
        (local.set $x (f64x2.div
          (f64x2.sub (v128.load (i32.mul (local.get $epoch) (i32.const 8))) (v128.load64_splat (local.get $record)))
          (v128.load64_splat offset=8 (local.get $record))))
        (local.set $twice (f64x2.add (local.get $x) (local.get $x)))
        (local.set $a1 (local.get $zero)) (local.set $a2 (local.get $zero))
        (local.set $da1 (local.get $zero)) (local.set $da2 (local.get $zero))
        (local.set $b1 (local.get $zero)) (local.set $b2 (local.get $zero))
        (local.set $db1 (local.get $zero)) (local.set $db2 (local.get $zero))
        (local.set $c1 (local.get $zero)) (local.set $c2 (local.get $zero))
        (local.set $dc1 (local.get $zero)) (local.set $dc2 (local.get $zero))

        ;; From the last term down to the second.
        (local.set $term (i32.add (local.get $first) (i32.sub (local.get $second) (i32.const 8))))
        (if (i32.ne (local.get $term) (local.get $first)) (then
          (loop $eachTerm
            ;; da = 2 a1 + 2x da1 - da2, and a = term + (2x a1 - a2); then the same for b and c.
            (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $a1) (local.get $a1))
              (f64x2.mul (local.get $twice) (local.get $da1))) (local.get $da2)))
            (local.set $da2 (local.get $da1))
            (local.set $da1 (local.get $next))
            (local.set $next (f64x2.add (v128.load64_splat (local.get $term))
              (f64x2.sub (f64x2.mul (local.get $twice) (local.get $a1)) (local.get $a2))))
            (local.set $a2 (local.get $a1))
            (local.set $a1 (local.get $next))

            (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $b1) (local.get $b1))
              (f64x2.mul (local.get $twice) (local.get $db1))) (local.get $db2)))
            (local.set $db2 (local.get $db1))
            (local.set $db1 (local.get $next))
            (local.set $next (f64x2.add (v128.load64_splat (i32.add (local.get $term) (local.get $second)))
              (f64x2.sub (f64x2.mul (local.get $twice) (local.get $b1)) (local.get $b2))))
            (local.set $b2 (local.get $b1))
            (local.set $b1 (local.get $next))

            (local.set $next (f64x2.sub (f64x2.add (f64x2.add (local.get $c1) (local.get $c1))
              (f64x2.mul (local.get $twice) (local.get $dc1))) (local.get $dc2)))
            (local.set $dc2 (local.get $dc1))
            (local.set $dc1 (local.get $next))
            (local.set $next (f64x2.add (v128.load64_splat (i32.add (local.get $term) (local.get $third)))
              (f64x2.sub (f64x2.mul (local.get $twice) (local.get $c1)) (local.get $c2))))
            (local.set $c2 (local.get $c1))
            (local.set $c1 (local.get $next))

            (local.set $term (i32.sub (local.get $term) (i32.const 8)))
            (br_if $eachTerm (i32.ne (local.get $term) (local.get $first))))))

        ;; da1 becomes the rate, (a1 + x da1 - da2) / radius, and a1 the sum, first term + (x a1 - a2).
        (local.set $radius (v128.load64_splat offset=8 (local.get $record)))
        (local.set $rateMask (i32x4.splat (local.get $rates)))
        (local.set $da1 (v128.and (local.get $rateMask) (f64x2.div
          (f64x2.sub (f64x2.add (local.get $a1) (f64x2.mul (local.get $x) (local.get $da1))) (local.get $da2))
          (local.get $radius))))
        (local.set $a1 (f64x2.add (v128.load64_splat (local.get $term))
          (f64x2.sub (f64x2.mul (local.get $x) (local.get $a1)) (local.get $a2))))
        (local.set $db1 (v128.and (local.get $rateMask) (f64x2.div
          (f64x2.sub (f64x2.add (local.get $b1) (f64x2.mul (local.get $x) (local.get $db1))) (local.get $db2))
          (local.get $radius))))
        (local.set $b1 (f64x2.add (v128.load64_splat (i32.add (local.get $term) (local.get $second)))
          (f64x2.sub (f64x2.mul (local.get $x) (local.get $b1)) (local.get $b2))))
        (local.set $dc1 (v128.and (local.get $rateMask) (f64x2.div
          (f64x2.sub (f64x2.add (local.get $c1) (f64x2.mul (local.get $x) (local.get $dc1))) (local.get $dc2))
          (local.get $radius))))
        (local.set $c1 (f64x2.add (v128.load64_splat (i32.add (local.get $term) (local.get $third)))
          (f64x2.sub (f64x2.mul (local.get $x) (local.get $c1)) (local.get $c2))))

        ;; The first lane's six values, two at a time; then the second lane's, if its epoch is this record's.
        (local.set $signs (f64x2.splat (local.get $sign)))
        (local.set $total (i32.add (local.get $at) (i32.mul (local.get $epoch) (i32.const 48))))
        (local.set $next (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $a1) (local.get $b1)))
        (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
        (v128.store offset=4096 (local.get $total)
          (f64x2.add (v128.load offset=4096 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))
        (local.set $next (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $c1) (local.get $da1)))
        (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
        (v128.store offset=4112 (local.get $total)
          (f64x2.add (v128.load offset=4112 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))
        (local.set $next (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $db1) (local.get $dc1)))
        (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
        (v128.store offset=4128 (local.get $total)
          (f64x2.add (v128.load offset=4128 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))
        (local.set $epoch (i32.add (local.get $epoch) (i32.const 2)))
        (if (i32.le_u (local.get $epoch) (local.get $end)) (then
          (local.set $next (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $a1) (local.get $b1)))
          (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
          (v128.store offset=4144 (local.get $total)
            (f64x2.add (v128.load offset=4144 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))
          (local.set $next (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $c1) (local.get $da1)))
          (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
          (v128.store offset=4160 (local.get $total)
            (f64x2.add (v128.load offset=4160 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))
          (local.set $next (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $db1) (local.get $dc1)))
          (local.set $size (f64x2.add (local.get $size) (f64x2.abs (local.get $next))))
          (v128.store offset=4176 (local.get $total)
            (f64x2.add (v128.load offset=4176 (local.get $total)) (f64x2.mul (local.get $signs) (local.get $next))))))
        (br_if $eachPair (i32.lt_u (local.get $epoch) (local.get $end))))

      (local.set $record (i32.add (local.get $record) (local.get $recordBytes)))
      (local.set $index (i32.add (local.get $index) (i32.const 1)))
      (br_if $eachRecord (i32.lt_u (local.get $index) (local.get $records))))
    (f64.add (f64x2.extract_lane 0 (local.get $size)) (f64x2.extract_lane 1 (local.get $size)))))
