<script setup>
import { ElColorPicker } from 'element-plus';
import { accent } from './theme.js';

const presets = ['#0f766e', '#4f46e5', '#be185d', '#c2410c'];

/** @param {string | null} color The picker's Clear button gives none. */
function pick(color) {
  accent.value = color || presets[0];
}
</script>

<template>
  <header cls="bar">
    <strong cls="brand">Seedlings</strong>
    <nav cls="links">
      <RouterLink to="/" :cls="['link', { current: $route.path === '/' }]">Plans</RouterLink>
      <RouterLink to="/growth" :cls="['link', { current: $route.path === '/growth' }]"
        >Growth</RouterLink
      >
    </nav>
    <span cls="hint">Accent</span>
    <ElColorPicker
      :model-value="accent"
      :predefine="presets"
      @active-change="pick"
      @update:model-value="pick"
    />
  </header>
  <main cls="page"><RouterView /></main>
</template>

<style module lang="scss">
@use './styles/accent';

.bar {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
  align-items: center;
  padding: 14px min(32px, 4vw);
  background: white;
  border-bottom: 1px solid #e5e7eb;
}

.brand {
  font-size: 20px;

  @include accent.text;
}

.links {
  display: flex;
  flex: 1;
  gap: 4px;
  margin-left: min(20px, 2vw);
}

.link {
  padding: 6px 14px;
  color: #4b5563;
  text-decoration: none;
  border-radius: 999px;
}

.current {
  @include accent.tint;
}

.hint {
  font-size: 14px;
  color: #6b7280;
}

.page {
  max-width: 900px;
  padding: 40px min(32px, 4vw);
  margin: auto;
}
</style>
