import { readFileSync } from 'node:fs';
import express from 'express';
import { parse } from 'yaml';
import { Config } from '../src/framework';
import { packagePath } from '../src/framework/config';

const servicesIn = (file) => parse(readFileSync(packagePath(file), 'utf8')).services;
const { site } = servicesIn('docker-compose.yml');

// The published port, the volume and the two other services depend on these.
const SET_BY_THE_FILES = ['HOST', 'PORT', 'DATA_DIR', 'DATABASE_URL', 'REDIS_URL'];

function settingsThatAreRead() {
  const names = new Set<string>();
  new Config(new Proxy({}, { get: (_target, name: string) => void names.add(name) }));
  return [...names];
}

const defaultOf = (name) => new RegExp(`^\\$\\{${name}:-(.*)\\}$`).exec(site.environment[name])?.[1];

it('passes on every setting that the site reads, and no other', () => {
  const passedOn = Object.keys(site.environment).filter((name) => defaultOf(name) !== undefined);
  expect([...passedOn, ...SET_BY_THE_FILES].sort()).toEqual(settingsThatAreRead().sort());
});

it('believes the proxy that comes through the published port, and not what a visitor puts before it', () => {
  expect(site.ports).toEqual([expect.stringMatching(/^127\.0\.0\.1:/)]);
  const { trustedProxies } = new Config({ TRUST_PROXY: defaultOf('TRUST_PROXY') });
  const request = Object.assign(Object.create(express().set('trust proxy', trustedProxies).request), {
    // Docker hands a connection on from the gateway of the container's network.
    socket: { remoteAddress: '172.18.0.1' },
    headers: { 'x-forwarded-for': '198.51.100.7, 192.168.1.20' },
  });
  expect(request.ip).toBe('192.168.1.20');
});

it.each(['docker-compose.yml', 'docker-compose.s3.yml'])(
  'bounds the log of every container of %s',
  (file) => {
    const containers = Object.values(servicesIn(file)).filter(({ image, build }) => image ?? build);
    expect(containers.length).toBeGreaterThan(0);
    for (const { logging } of containers)
      expect(logging).toEqual({ driver: 'json-file', options: { 'max-size': '10m', 'max-file': '5' } });
  },
);
