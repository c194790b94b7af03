import { Entity, PrimaryColumn } from 'typeorm';

@Entity('starter_steps')
export class StarterStep {
  @PrimaryColumn('varchar', { length: 100 })
  name!: string;
}
