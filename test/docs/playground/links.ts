// A link as version 1 wrote it. People hold links like this one, so it must open in every later release.
export const VERSION_1 = {
  fragment:
    '#v1.eJyrVkrOT0lVslJ61LDIv7REIUbp8MoPc6eujFGKydM-tOVR21RDAyUdpfyCkszczKpUJauSotJUHaXizNwUJau0xJziVB2lkszcVBivFgBJAB-z',
  program: { code: '•Out "é𝕩"\n+´↕10', optimize: true, simd: false, timed: false },
};
