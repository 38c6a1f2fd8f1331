import { Buffer, VertexBuffer } from '@babylonjs/core/Buffers/buffer.js';
import type { DataBuffer } from '@babylonjs/core/Buffers/dataBuffer.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { mergedRanges, type Range } from './ranges.ts';

/** A piece's place in the two buffers, and the room that it has there. */
interface Slot {
  readonly firstVertex: number;
  readonly vertexRoom: number;
  readonly firstIndex: number;
  readonly indexRoom: number;
}

const GROWTH = 1.5;
const LEAST_ROOM = 96;

const contextOf = cachedByIdentity((scene: Scene) =>
  scene.getEngine().getRenderingCanvas()?.getContext('webgl2'),
);

/**
 * Many pieces in one vertex buffer and one index buffer, so that they are one draw call. A piece is
 * replaced in place when it fits, and only what changed is sent to the GPU.
 */
export class PackedGeometry {
  /** Floats for each vertex. */
  readonly stride: number;
  private readonly scene: Scene;
  private readonly attributes: Readonly<Record<string, number>>;
  private readonly geometry: Geometry;
  private readonly slots = new Map<number, Slot>();
  private buffer: Buffer | undefined;
  private vertices = new Float32Array(0);
  private indices = new Uint32Array(0);
  private vertexEnd = 0;
  private indexEnd = 0;
  private readonly changedVertices = new Set<Slot>();
  private readonly changedIndices = new Set<Slot>();
  private resized = false;
  /** Most layers are as they were in the last frame. */
  private hasChanged = false;

  /** `attributes` gives the floats of each, in their order within a vertex; the first is `position`. */
  constructor(scene: Scene, attributes: Readonly<Record<string, number>>) {
    this.scene = scene;
    this.attributes = attributes;
    this.stride = Object.values(attributes).reduce((sum, size) => sum + size);
    this.geometry = new Geometry(Geometry.RandomId(), scene);
  }

  /** One more draw call for the same pieces. */
  drawWith(material: Material): Mesh {
    const mesh = new Mesh(material.name, this.scene);
    mesh.material = material;
    mesh.alwaysSelectAsActiveMesh = true;
    mesh.isPickable = false;
    mesh.isVisible = false;
    this.geometry.applyToMesh(mesh);
    this.hasChanged = true;
    return mesh;
  }

  /** Makes room for a piece and gives its vertices, to be filled at once. `indices` count from its own first. */
  put(key: number, vertexCount: number, indices: Uint32Array): Float32Array {
    this.hasChanged = true;
    let slot = this.slots.get(key);
    if (!slot || slot.vertexRoom < vertexCount || slot.indexRoom < indices.length) {
      this.remove(key);
      this.reserve(vertexCount, indices.length);
      slot = this.append(key, vertexCount, indices.length);
      this.changedIndices.add(slot);
    }
    const { firstVertex, firstIndex, indexRoom } = slot;
    // A dragged piece mostly keeps its triangles, and then only its vertices are sent.
    let differs = false;
    for (let at = 0; at < indexRoom; at++) {
      const index = at < indices.length ? firstVertex + indices[at] : 0;
      differs ||= this.indices[firstIndex + at] !== index;
      this.indices[firstIndex + at] = index;
    }
    if (differs) this.changedIndices.add(slot);
    this.changedVertices.add(slot);
    return this.vertices.subarray(firstVertex * this.stride, (firstVertex + vertexCount) * this.stride);
  }

  /** The hole is left as triangles with no area until the buffers are next packed. */
  remove(key: number): void {
    const slot = this.slots.get(key);
    if (!slot) return;
    this.hasChanged = true;
    this.indices.fill(0, slot.firstIndex, slot.firstIndex + slot.indexRoom);
    this.slots.delete(key);
    this.changedIndices.add(slot);
    if (this.slots.size === 0) this.clear();
  }

  clear(): void {
    this.hasChanged = true;
    this.slots.clear();
    this.changedVertices.clear();
    this.changedIndices.clear();
    this.vertexEnd = this.indexEnd = 0;
  }

  /** Call before drawing. */
  upload(): void {
    if (!this.hasChanged) return;
    this.hasChanged = false;
    if (this.resized) this.createBuffers();
    else this.uploadChanges();
    this.changedVertices.clear();
    this.changedIndices.clear();
    this.resized = false;
    for (const mesh of this.geometry.meshes) {
      mesh.isVisible = this.indexEnd > 0;
      // A part of a mesh is sorted by a box of its own.
      if (mesh.isVisible)
        mesh.subMeshes[0].setBoundingInfo(mesh.getBoundingInfo()).indexCount = this.indexEnd;
    }
  }

  private append(key: number, vertexRoom: number, indexRoom: number): Slot {
    const slot = { firstVertex: this.vertexEnd, vertexRoom, firstIndex: this.indexEnd, indexRoom };
    this.vertexEnd += vertexRoom;
    this.indexEnd += indexRoom;
    this.slots.set(key, slot);
    return slot;
  }

  /** When the end is reached, the living pieces are packed into new buffers with room to spare. */
  private reserve(vertexCount: number, indexCount: number): void {
    const { stride, vertices, indices } = this;
    if (
      (this.vertexEnd + vertexCount) * stride <= vertices.length &&
      this.indexEnd + indexCount <= indices.length
    )
      return;
    const living = [...this.slots];
    const room = (needed: number, key: keyof Slot): number =>
      LEAST_ROOM + Math.ceil(GROWTH * living.reduce((sum, [, slot]) => sum + slot[key], needed));
    this.vertices = new Float32Array(stride * room(vertexCount, 'vertexRoom'));
    this.indices = new Uint32Array(room(indexCount, 'indexRoom'));
    this.clear();
    for (const [key, old] of living) {
      const { firstVertex, firstIndex } = this.append(key, old.vertexRoom, old.indexRoom);
      this.vertices.set(
        vertices.subarray(old.firstVertex * stride, (old.firstVertex + old.vertexRoom) * stride),
        firstVertex * stride,
      );
      for (let at = 0; at < old.indexRoom; at++) {
        this.indices[firstIndex + at] =
          Math.max(0, indices[old.firstIndex + at] - old.firstVertex) + firstVertex;
      }
    }
    this.resized = true;
  }

  /** Babylon keeps these two arrays, and so restores the buffers from them after a lost context. */
  private createBuffers(): void {
    const previous = this.buffer;
    const engine = this.scene.getEngine();
    const count = this.vertices.length / this.stride;
    this.buffer = new Buffer(engine, this.vertices, true, this.stride);
    let offset = 0;
    for (const [kind, size] of Object.entries(this.attributes)) {
      this.geometry.setVerticesBuffer(
        new VertexBuffer(engine, this.buffer, kind, { stride: this.stride, offset, size }),
        count,
      );
      offset += size;
    }
    this.geometry.setIndices(this.indices, count, true);
    previous?.dispose();
  }

  /** Babylon can only replace a whole index buffer, so ranges go through a binding that it does not use. */
  private uploadChanges(): void {
    if (this.changedVertices.size + this.changedIndices.size === 0) return;
    const gl = contextOf(this.scene);
    if (!gl) return;
    const send = (
      target: DataBuffer | null | undefined,
      data: Float32Array | Uint32Array,
      slots: ReadonlySet<Slot>,
      rangeOf: (slot: Slot) => Range,
    ): void => {
      if (slots.size > 0) gl.bindBuffer(gl.COPY_WRITE_BUFFER, target?.underlyingResource);
      for (const [first, count] of mergedRanges([...slots].map(rangeOf)))
        gl.bufferSubData(gl.COPY_WRITE_BUFFER, first * data.BYTES_PER_ELEMENT, data, first, count);
    };
    send(this.buffer?.getBuffer(), this.vertices, this.changedVertices, (slot) => [
      slot.firstVertex * this.stride,
      slot.vertexRoom * this.stride,
    ]);
    send(this.geometry.getIndexBuffer(), this.indices, this.changedIndices, (slot) => [
      slot.firstIndex,
      slot.indexRoom,
    ]);
  }
}
