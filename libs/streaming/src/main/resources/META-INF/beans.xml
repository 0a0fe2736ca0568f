<?xml version="1.0" encoding="UTF-8"?>
<!-- Lets a service discover the health checks in this jar. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" bean-discovery-mode="annotated" version="4.0"/>
