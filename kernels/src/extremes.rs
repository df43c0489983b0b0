//! The ranges of packed exponents.

use bytemuck::{cast_slice, cast_slice_mut};

/// The monomials with the least and the greatest value of each lane. Each has `width` words,
/// and the top bit of a lane is clear.
#[inline(never)]
pub fn extremes(monomials: &[u64], width: usize, bits: u32) -> [Vec<u64>; 2] {
    match bits {
        8 => extremes_of::<u8>(monomials, width),
        16 => extremes_of::<i16>(monomials, width),
        _ => extremes_of::<i32>(monomials, width),
    }
}

fn extremes_of<Lane: bytemuck::Pod + Ord>(monomials: &[u64], width: usize) -> [Vec<u64>; 2] {
    let Some(first) = monomials.get(..width) else { return [vec![0; width], vec![0; width]] };
    let merge = |[low, high]: [&mut [u64]; 2], [least, most]: [&[u64]; 2]| {
        let lows = cast_slice_mut::<_, Lane>(low).iter_mut().zip(cast_slice(least));
        lows.for_each(|(low, lane)| *low = (*low).min(*lane));
        let highs = cast_slice_mut::<_, Lane>(high).iter_mut().zip(cast_slice(most));
        highs.for_each(|(high, lane)| *high = (*high).max(*lane));
    };
    // Running extremes for many monomials side by side let the compiler vectorise.
    let copies = (monomials.len() / width / 8).clamp(1, 128usize.div_ceil(width));
    let (mut low, mut high) = (first.repeat(copies), first.repeat(copies));
    monomials.chunks(width * copies).for_each(|block| merge([&mut low, &mut high], [block; 2]));
    let (lows, highs) = (low.split_off(width), high.split_off(width));
    for (least, most) in lows.chunks(width).zip(highs.chunks(width)) {
        merge([&mut low, &mut high], [least, most]);
    }
    [low, high]
}
