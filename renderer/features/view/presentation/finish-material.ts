import { ImageProcessingConfiguration } from '@babylonjs/core/Materials/imageProcessingConfiguration.js';
import type { MaterialDefines } from '@babylonjs/core/Materials/materialDefines.js';
import { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { RawCubeTexture } from '@babylonjs/core/Materials/Textures/rawCubeTexture.js';
import { SphericalPolynomial } from '@babylonjs/core/Maths/sphericalPolynomial.js';
import { FINISHES, type Finish } from '../../../../core/model/finishes.ts';
import { useClipping } from '../../../state/clipping.ts';
import { rgb } from '../../../viewport/colors.ts';
import { VIEW_GLSL } from '../../../viewport/gpu/glsl.ts';
import { declaredIn, setVector, type Stage } from '../../../viewport/gpu/stage.ts';
import { STYLE_GLSL, type ShapeStyles } from '../../../viewport/scene/shape-styles.ts';
import { SHADOW_GLSL, type Shadows } from './shadows.ts';
import { STUDIO_LIGHTS_GLSL } from './studio-lights.ts';

const SURFACES: Readonly<Record<Finish, { readonly metallic: number; readonly roughness: number }>> = {
  satin: { metallic: 0, roughness: 0.36 },
  matte: { metallic: 0, roughness: 0.85 },
  gloss: { metallic: 0, roughness: 0.07 },
  metal: { metallic: 1, roughness: 0.38 },
  chrome: { metallic: 1, roughness: 0.06 },
};

/** A surface looks for shadow this many cells in front of itself, clear of the cells that it fills. */
const SHADOW_OFFSET = 2.4;

const VARYINGS = `
varying vec3 ownColor;
varying vec2 ownSurface;
varying vec4 ownMark;
`;

/** By Babylon's names for the places in its shaders. */
const CODE: Readonly<Record<string, Record<string, string>>> = {
  vertex: {
    CUSTOM_VERTEX_DEFINITIONS: `${VIEW_GLSL}${STYLE_GLSL}${VARYINGS}
attribute float row;
uniform vec3 surfaceColor;
const vec2 FINISHES[${FINISHES.length}] = vec2[](${FINISHES.map((finish) => `vec2(${SURFACES[finish].metallic}, ${SURFACES[finish].roughness})`).join(', ')});`,
    CUSTOM_VERTEX_MAIN_END: `
Style style = styleOf(row);
ownColor = toLinearSpace(style.colored ? style.color : surfaceColor);
ownSurface = FINISHES[style.finish];
ownMark = vec4(selectedColor, style.selected ? 1.0 : 0.0);
gl_Position = style.veiled ? NOWHERE : pulled(position, 0.0);`,
  },
  fragment: {
    CUSTOM_FRAGMENT_DEFINITIONS: `${VIEW_GLSL}${VARYINGS}${SHADOW_GLSL}${STUDIO_LIGHTS_GLSL}`,
    CUSTOM_FRAGMENT_MAIN_BEGIN: `
#ifdef CLIPPED
if (dot(clipping.xyz, vPositionW) > clipping.w) discard;
#endif`,
    CUSTOM_FRAGMENT_UPDATE_ALBEDO: 'surfaceAlbedo = ownColor;',
    CUSTOM_FRAGMENT_UPDATE_METALLICROUGHNESS: 'metallicRoughness = ownSurface;',
    // Babylon's camera stands still: the stage has the view.
    CUSTOM_FRAGMENT_BEFORE_LIGHTS: 'viewDirectionW = towardEye(vPositionW);',
    CUSTOM_REFLECTION: `
float lit = smoothstep(0.0, 0.85, skyLightAt(vPositionW + ${SHADOW_OFFSET} * skyCell * normalW));
vec3 mirrored = inStudio(reflect(-viewDirectionW, normalW));
float blur = min(0.02 + 2.4 * alphaG + length(fwidth(mirrored)), 1.2);
reflectionOut.environmentRadiance = vec4(studioRadiance(mirrored, blur, lit), 1.0);
reflectionOut.environmentIrradiance = studioIrradiance(inStudio(normalW), lit);`,
    // What is selected glows at its rim, so that its colour and finish can still be judged.
    CUSTOM_FRAGMENT_BEFORE_FRAGCOLOR:
      'finalColor.rgb = mix(finalColor.rgb, ownMark.rgb, ownMark.a * smoothstep(0.6, 0.95, 1.0 - NdotV));',
  },
};

const DECLARED = declaredIn(Object.values(CODE).flatMap(Object.values).join('\n'));

/** Takes each patch's colour and finish from the table of styles, so that the whole model is one draw call. */
class FinishPlugin extends MaterialPluginBase {
  constructor(material: PBRMaterial) {
    super(material, 'Finishes', 200, { CLIPPED: false, USE_CUSTOM_REFLECTION: true }, true, true);
  }

  override prepareDefines(defines: MaterialDefines): void {
    defines['CLIPPED'] = useClipping.getState().plane !== undefined;
    defines['USE_CUSTOM_REFLECTION'] = true;
  }

  override getAttributes(attributes: string[]): void {
    attributes.push(...DECLARED.attributes);
  }

  override getSamplers(samplers: string[]): void {
    samplers.push(...DECLARED.samplers);
  }

  override getUniforms(): { externalUniforms: string[] } {
    return { externalUniforms: DECLARED.uniforms };
  }

  override getCustomCode(shaderType: string): Record<string, string> {
    return CODE[shaderType];
  }
}

/** Babylon's physically based material, in the studio's light. */
export function finishMaterial(stage: Stage, styles: ShapeStyles, shadows: Shadows): PBRMaterial {
  const material = new PBRMaterial('finishes', stage.scene);
  material.metallic = material.roughness = 1;
  material.backFaceCulling = false;
  material.twoSidedLighting = true;
  // It is never read, but without one Babylon leaves out the light of the surroundings.
  material.reflectionTexture = new RawCubeTexture(
    stage.scene,
    Array.from({ length: 6 }, () => new Uint8Array(4)),
    1,
  );
  material.reflectionTexture.sphericalPolynomial = new SphericalPolynomial();
  const toning = new ImageProcessingConfiguration();
  toning.toneMappingEnabled = true;
  // This one keeps colours as they were chosen, and only rolls off the highlights.
  toning.toneMappingType = ImageProcessingConfiguration.TONEMAPPING_KHR_PBR_NEUTRAL;
  material.imageProcessingConfiguration = toning;
  const plugin = new FinishPlugin(material);
  material.onBindObservable.add(() => {
    const effect = material.getEffect();
    stage.bindView(effect);
    styles.bind(effect);
    shadows.bind(effect);
    setVector(effect, 'surfaceColor', rgb('surface'));
  });
  useClipping.subscribe((now, before) => !now.plane !== !before.plane && plugin.markAllDefinesAsDirty());
  return material;
}
