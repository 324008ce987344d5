export const HOST_SECTOR_BYTES = 512;

/** One command from the host. Its addresses may lie far outside the drive, which folds them in. */
export interface HostRequest {
  readonly kind: 'read' | 'write';
  /** Traces often cover several devices. */
  readonly device: number;
  /** In 512-byte sectors. */
  readonly firstSector: number;
  readonly sectors: number;
}
